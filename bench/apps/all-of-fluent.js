const fs = require('node:fs');
const path = require('node:path');

/** `?rows` shows a long list of buttons in place of the page. */
const ROWS = `import { createRoot } from 'react-dom/client';
import { Badge, Button, FluentProvider, makeStyles, mergeClasses, webLightTheme } from '@fluentui/react-components';
import Page from './page';

const useStyles = makeStyles({ row: { display: 'flex', columnGap: '8px' }, odd: { backgroundColor: '#eee' } });

function Row({ index }) {
  const styles = useStyles();
  return (
    <div className={mergeClasses(styles.row, index % 2 && styles.odd)} id={index === 4999 ? 'ready' : undefined}>
      <Badge>{index}</Badge>
      <Button appearance={index % 3 ? 'subtle' : 'primary'}>Open</Button>
    </div>
  );
}

const rows = () => <FluentProvider theme={webLightTheme}>{Array.from({ length: 5000 }, (_, i) => <Row key={i} index={i} />)}</FluentProvider>;
createRoot(document.getElementById('root')).render(location.search ? rows() : <Page />);
`;

/** fixtures/apps/all-of-fluent, with a page for Vite to start from. */
function prepareAllOfFluent({ hasRows } = {}) {
  const { root, scratch } = require('../../test/support/scratch');
  const folder = scratch({
    'package.json': '{}',
    'index.html': '<!doctype html><div id="root"></div><script type="module" src="/index.jsx"></script>',
  });
  fs.cpSync(path.join(root, 'fixtures/apps/all-of-fluent'), folder, { recursive: true });
  if (hasRows) fs.writeFileSync(path.join(folder, 'index.jsx'), ROWS);
  return { folder };
}

module.exports = { prepareAllOfFluent };
