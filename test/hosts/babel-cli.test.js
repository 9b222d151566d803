const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { test } = require('node:test');
const { assertResult } = require('../support/expectations');
const { onDisk, readFiles } = require('../support/project');
const { root, writeFiles } = require('../support/scratch');
const { build } = require('../support/webpack');

const library = readFiles(path.join(root, 'fixtures/library'));

function permutations(items) {
  if (items.length === 0) return [[]];
  return items.flatMap(first => permutations(items.filter(item => item !== first)).map(rest => [first, ...rest]));
}

const orders = permutations(['burin', 'typescript', 'react', 'env']);

for (const [format, modules] of Object.entries({ 'ES modules': false, CommonJS: 'commonjs' })) {
  test(`@babel/cli builds a library to ${format} with the presets in every order`, async t => {
    const presets = {
      burin: require.resolve('burin/babel-preset'),
      typescript: '@babel/preset-typescript',
      react: '@babel/preset-react',
      env: ['@babel/preset-env', { modules, targets: 'ie 11' }],
    };
    // One copy of the library for each order, so that one process builds them all.
    const overrides = orders.map(order => ({ test: `src/${order.join('-')}`, presets: order.map(n => presets[n]) }));
    const folder = onDisk({ 'babel.config.json': JSON.stringify({ overrides }) });
    for (const override of overrides) writeFiles(path.join(folder, override.test), library);
    const cli = require.resolve('@babel/cli/bin/babel.js');
    execFileSync(process.execPath, [cli, 'src', '--out-dir', 'lib', '--extensions', '.ts,.tsx'], { cwd: folder });

    for (const order of orders) {
      await t.test(`${format}: ${order.join(', ')}`, async () => {
        const files = readFiles(path.join(folder, 'lib', order.join('-')));
        const code = String(files['entry.js']);
        assert.match(code, /^(['"]use strict['"];\s*)?['"]use client['"];/);
        assert.match(code, /useStyles = \/\*#__PURE__\*\//);
        assert.equal(/^import /m.test(code), !modules);
        assertResult(await build(files, { use: [] }), { declarations: ['display:flex', 'z-index:1', 'width:16px'] });
      });
    }
  });
}
