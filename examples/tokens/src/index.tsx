import { makeStyles } from 'burin/react';
import { useLayoutEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { tokens, type ThemeName } from './theme/tokens';

const useStyles = makeStyles({
  page: {
    position: 'fixed',
    inset: 0,
    padding: tokens.spaceLarge,
    font: tokens.textBody,
    color: tokens.colorText,
    backgroundColor: tokens.colorSurface,
  },
  button: {
    padding: tokens.spaceSmall,
    border: 'none',
    font: tokens.textBody,
    color: tokens.colorSurface,
    backgroundColor: tokens.colorAccent,
  },
});

function App() {
  const styles = useStyles();
  const [theme, setTheme] = useState<ThemeName>('light');
  const other = theme === 'light' ? 'dark' : 'light';
  useLayoutEffect(() => document.documentElement.setAttribute('data-theme', theme), [theme]);
  return (
    <main className={styles.page}>
      <h1>Design tokens</h1>
      <p>The colours, spacing and type on this page come from the files in tokens/.</p>
      <button className={styles.button} onClick={() => setTheme(other)}>
        Switch to {other}
      </button>
    </main>
  );
}

createRoot(document.body.appendChild(document.createElement('div'))).render(<App />);
