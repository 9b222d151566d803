import { css, cx } from '@linaria/core';
import { styled } from '@linaria/react';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { Button, icon, Level } from './controls';
import { colors, heading, space } from './theme.mjs';

const page = css`
  :global() {
    body {
      margin: 0;
      font-family: sans-serif;
      color: ${colors.text};
    }
  }
  width: 400px;
  padding: ${space(8)}px;
  h1 {
    ${heading}
  }
  ${Button} + ${Button} {
    margin-left: ${space(2)}px;
  }
  @media (max-width: 600px) {
    padding: ${space(2)}px;
  }
`;

const low = css`
  outline: 1px solid ${colors.danger};
`;

const DangerButton = styled(Button)`
  background: ${colors.danger};
`;

function App() {
  const [percent, setPercent] = useState(75);
  return (
    <main className={page}>
      <h1>Ink levels</h1>
      <Level data-testid="level" percent={percent} className={cx(percent < 50 && low)} />
      <Button onClick={() => setPercent(100)}>
        <span className={icon}>+</span>Refill
      </Button>
      <DangerButton data-testid="drain" onClick={() => setPercent(25)}>
        Drain
      </DangerButton>
      <Button as="a" href="#help">
        Help
      </Button>
    </main>
  );
}

createRoot(document.body.appendChild(document.createElement('div'))).render(<App />);
