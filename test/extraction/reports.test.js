const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { BurinPlugin } = require('burin/webpack');
const { assertResult } = require('../support/expectations');
const { styleFile } = require('../support/project');
const { build } = require('../support/webpack');
const { extract, EXTRACTING } = require('./extract');

describe('collisions', () => {
  const pair = (a, b) => ({ 'entry.js': "import './a'; import('./b');", 'a.js': styleFile(a), 'b.js': styleFile(b) });
  // Both pairs were found by hashing counted values until two hashes were equal.
  const oneClass = pair("width: '219px'", "width: '58994px'");
  const oneKey = pair("'--v43909': 1", "'--v117713': 1");

  test('two declarations with one class are an error that names both sources', async () => {
    assertResult(await build(oneClass, EXTRACTING), { error: ['fsty7xm', 'a.js:3', 'b.js:3', '219px', '58994px'] });
  });

  test('a salt parts them, as the error says', () => extract(oneClass, { options: { classNameHashSalt: 's' } }));

  test('two properties with one key are a warning that names both sources', async () => {
    assertResult(await build(oneKey, EXTRACTING), {
      warning: ['Bncylz1', 'a.js:3', 'b.js:3', '--v43909', '--v117713'],
      declarations: ['--v43909:1', '--v117713:1'],
    });
  });

  test('mirrored rules, fallbacks and vendor prefixes are not collisions', () => {
    const style = (side, value) =>
      `margin${side}: '1px', display: ['${value}', 'grid'], userSelect: 'none', '::placeholder': { float: '${side.toLowerCase()}' }`;
    return extract(pair(style('Left', 'flex'), style('Right', 'block')));
  });
});

describe('set-up', () => {
  const files = { 'entry.js': styleFile("color: 'red'") };
  const config = ["require('burin/webpack')", 'new MiniCssExtractPlugin()', 'new BurinPlugin()'];

  test('extract: true with no plugin is an error that shows the config', async () => {
    assertResult(await build(files, { options: { extract: true } }), { error: ['BurinPlugin is missing', ...config] });
  });

  test('BurinPlugin with no mini-css-extract-plugin is an error that shows the config', async () => {
    const result = await build(files, { config: { plugins: [new BurinPlugin()] } });
    assertResult(result, { error: ['needs mini-css-extract-plugin', ...config] });
  });

  for (const [name, value] of Object.entries({
    splitt: false,
    split: 'no',
    postcssPlugins: {},
    compareMediaQueries: 'size',
    compareContainerQueries: 1,
  })) {
    test(`the option ${name}: ${JSON.stringify(value)} is an error that names it`, () => {
      assert.throws(() => new BurinPlugin({ [name]: value }), { message: RegExp(`\\b${name}\\b`) });
    });
  }
});
