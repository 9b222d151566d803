const assert = require('node:assert/strict');
const { test } = require('node:test');
const { build } = require('../support/esbuild');
const { styleFile } = require('../support/project');

const globalStyle = order => `import { css } from '@linaria/core'; css\`:global() { p { order: ${order} } }\`;`;
const ordersIn = css => [...css.matchAll(/order: ?(\d+)/g)].map(([, order]) => Number(order));

const FILES = {
  'injected.js': `import './under-injected.js'; ${globalStyle(2)} export const injected = Math.random();`,
  'under-injected.js': globalStyle(1),
  'imported.js': globalStyle(3),
  'entry.js': `import './imported.js'; ${globalStyle(4)}
    console.log(injected, import(\`./pages/\${location.hash}.js\`), require('./themes/' + location.hash + '.js'));`,
  'pages/home.js': `import '../under-home.js'; ${globalStyle(6)}`,
  'under-home.js': globalStyle(5),
  'themes/dark.js': globalStyle(7),
  'other.js': styleFile('order: 8'),
  'pages/nested/card.js': styleFile('color: "red"'),
};

for (const splitting of [false, true]) {
  test(`a sheet has injected modules first, and those of computed requests last, with splitting ${splitting}`, async () => {
    const config = { entryPoints: ['entry.js', 'other.js'], inject: ['./injected.js'], format: 'esm', splitting };
    const { files, errors, warnings } = await build(FILES, { config });
    assert.deepEqual([...errors, ...warnings], []);
    assert.deepEqual(ordersIn(`${files['entry.css']}`), [1, 2, 3, 4, 5, 6, 7]);
    assert.match(`${files['entry.css']}`, /color: ?red/);
    assert.deepEqual(ordersIn(`${files['other.css']}`), [1, 2, 8]);
  });
}
