const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { before, test } = require('node:test');
const { bundlerOf } = require('../support/bundlers');
const { onDisk, styleFile } = require('../support/project');
const { root, writeFiles } = require('../support/scratch');
const { build } = require('../support/webpack');

const ODD = `a b#'"%20é(x)&$[y]`;
const FILES = {
  'entry.js': styleFile("color, content: 'url(./dot.svg)'", "import { color } from './ink';"),
  'ink.js': "export const color = 'red';",
  'dot.svg': '<svg/>',
};

const parent = onDisk({});
const installed = path.join(parent, `${ODD}!`, 'node_modules/burin');
before(() => {
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(root, name), path.join(installed, name), { recursive: true });
  }
});

// webpack itself refuses a `!` in its context.
for (const [bundler, name] of [
  ['webpack', ODD],
  ['rspack', `${ODD}!`],
]) {
  test(`${bundler} extracts in a folder called ${name}, with burin installed in another odd one`, async () => {
    const folder = path.join(parent, bundler, name);
    writeFiles(folder, FILES);
    const { BurinPlugin } = require(path.join(installed, 'dist/src/plugins/webpack/index.js'));
    const plugins = [new (bundlerOf({ bundler }).CssPlugin)(), new BurinPlugin()];
    const { css, files, errors, warnings } = await build(folder, { bundler, use: [], config: { plugins } });
    assert.deepEqual([...errors, ...warnings], []);
    assert.match(css, /color:red[^]*url\(\/static\/dot\.svg\)/);
    assert.equal(files['dot.svg'], '<svg/>');
  });
}
