const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const webpack = require('webpack');
const { transform } = require('../support/babel');
const { scratch } = require('../support/scratch');
const { build } = require('../support/webpack');

const IMPORT = `import { makeStyles } from '@griffel/react'`;
const styled = expression => `${IMPORT}; export const use = makeStyles({ root: { color: ${expression} } });`;

test('a symlinked workspace package is project code, with imports from its real folder', async () => {
  const folder = scratch({
    'entry.ts': `import { color } from 'acme'; ${styled('color')}`,
    'packages/acme/package.json': '{ "main": "index.ts" }',
    'packages/acme/index.ts': `export { color } from '../ink';`,
    'packages/ink.ts': `export const color: string = 'red';`,
    'node_modules/.keep': '',
  });
  fs.symlinkSync(path.join(folder, 'packages/acme'), path.join(folder, 'node_modules/acme'), 'junction');
  assert.match((await build(folder)).css, /color:red/);
  assert.match(transform(folder, 'entry.ts').code, /color:red/);
});

test('the loader sees the mode, EnvironmentPlugin and nested definitions', async () => {
  const plugins = [
    new webpack.EnvironmentPlugin({ BURIN_TEST_INK: 'r' }),
    new webpack.DefinePlugin({ THEME: { 'the-ink': '"e"' }, 'typeof window': '"object"' }),
  ];
  const value = `process.env.BURIN_TEST_INK + { ...THEME }['the-ink'] + process.env.NODE_ENV[0] + (typeof window).slice(6)`;
  const { css, errors, warnings } = await build({ 'entry.ts': styled(value) }, { config: { plugins } });
  assert.deepEqual([...errors, ...warnings], []);
  assert.match(css, /color:red;/);
});

test('a definition that webpack computes for each module leaves its call for run time', async () => {
  const define = { INK: webpack.DefinePlugin.runtimeValue(() => '"red"', { version: '"blue"' }) };
  assert.match(
    (await build({ 'entry.ts': styled('INK') }, { define })).warnings[0],
    /`INK`, which the bundler computes/,
  );
});
