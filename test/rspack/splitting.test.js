const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { extract, linkedBy, PRODUCTION, sheetNames } = require('../extraction/extract');
const { assertResult } = require('../support/expectations');
const { styleFile } = require('../support/project');
const { build } = require('../support/webpack');
const { bySheet, extracted, lazy, RSPACK } = require('./rspack');

const PRINT = "'@media print': { color: 'black' }";
const splitting = cacheGroup => ({
  optimization: {
    runtimeChunk: 'single',
    splitChunks: { cacheGroups: { shared: { name: 'shared', chunks: 'all', enforce: true, ...cacheGroup } } },
  },
});
const routes = {
  'entry.js': styleFile(PRINT, lazy('a') + lazy('b')),
  'a.js': styleFile("order: 1, color: 'red'", `import './shared'; ${lazy('dialog')}`),
  'b.js': styleFile('top: 0', "import './shared';"),
  'dialog.js': styleFile('order: 1, bottom: 0'),
  'shared.js': styleFile('opacity: 0', 'console.log(1);'),
};
const twoEntries = { a: './a.js', b: './b.js' };

describe("each file has the rules that webpack's has", () => {
  for (const [name, settings] of Object.entries({
    'with lazy chunks': {},
    'in production': { config: PRODUCTION, pluginOptions: { split: { minSize: 0 } } },
    'with a chunk that routes share': { config: splitting({ test: /shared\.js$/ }) },
    'with several entries': { entry: twoEntries },
    'with an entry that depends on another': { entry: { a: './a.js', b: { import: './b.js', dependOn: 'a' } } },
  })) {
    test(name, async () => {
      const [actual, expected] = [await extracted(routes, settings), await extract(routes, settings)];
      assert.ok(Object.values(bySheet(expected)).flat().includes('order:1'));
      assert.deepEqual([bySheet(actual), actual.linked], [bySheet(expected), expected.linked]);
    });
  }
});

test('a rule can move to an entry that has no styles', async () => {
  const many = [...Array(30).keys()].map(n => `'@media (min-width: ${n}px)': { color: 'red' }`).join();
  const files = { 'entry.js': lazy('a') + lazy('b'), 'a.js': styleFile("color: 'blue'"), 'b.js': styleFile(many) };
  assert.deepEqual(linkedBy(await extracted(files), 'main'), linkedBy(await extract(files), 'main'));
  assert.ok(linkedBy(await extracted(files), 'main').includes('color:blue'));
});

test('a lazy chunk whose rules are all loaded keeps the file that the runtime asks for', async () => {
  const { files } = await extracted({ 'entry.js': styleFile('top: 0', lazy('page')), 'page.js': styleFile('top: 0') });
  assert.equal(files['page.css'], '');
});

test('a cache group that gathers all CSS gets all rules', async () => {
  const result = await extracted(routes, { config: splitting({ type: 'css/mini-extract' }) });
  assert.deepEqual(result.linked, { main: ['shared.css'] });
  const whole = await extract(routes, { pluginOptions: { split: false } });
  assert.deepEqual(bySheet(result), { 'shared.css': bySheet(whole)['main.css'] });
});

test("a module of the app's that tree shaking drops gives no CSS", async () => {
  const files = {
    'entry.js': "import { used } from './all'; console.log(used);",
    'all.js': "export { useStyles as used } from './used'; export { useStyles as unused } from './unused';",
    'used.js': styleFile('order: 1'),
    'unused.js': styleFile('order: 2'),
  };
  const externals = { react: 'commonjs react' };
  const result = await extracted(files, { config: { ...PRODUCTION, externals } });
  assert.deepEqual(bySheet(result), { 'main.css': ['order:1'] });
});

test("a worker's styles give no CSS", async () => {
  const files = { 'entry.js': "new Worker(new URL('./work.js', import.meta.url));", 'work.js': styleFile('top: 0') };
  assert.equal((await extracted(files)).css, '');
});

test("an @import comes before the app's own CSS", async () => {
  const entry = `import './app.css'; import { makeStaticStyles } from '@griffel/react';
    export const useFonts = makeStaticStyles('@import url(/fonts.css);');`;
  const { css } = await extracted({ 'entry.js': entry, 'app.css': 'a { top: 0 }' });
  assert.match(css, /^@import url\(\/fonts\.css\);\s*a /);
});

describe('routes that import two files in opposite orders', () => {
  const crossed = (extension, text) => ({
    'entry.js': lazy('a') + lazy('b'),
    'a.js': `import './shared-1.${extension}'; import './shared-2.${extension}';`,
    'b.js': `import './shared-2.${extension}'; import './shared-1.${extension}';`,
    [`shared-1.${extension}`]: text('top: 0'),
    [`shared-2.${extension}`]: text('order: 1'),
  });
  const config = splitting({ test: /shared-/ });

  test('give no warning if those are style files', async () => {
    const result = await extracted(crossed('js', styleFile), { config });
    assert.deepEqual(bySheet(result), { 'shared.css': ['top:0', 'order:1'] });
  });

  test("keep Rspack's warning if those are CSS files", async () => {
    const result = await build(
      crossed('css', text => `a { ${text} }`),
      { ...RSPACK, config },
    );
    assertResult(result, { warning: 'Conflicting order' });
  });
});

test('split: false gives each entry every rule, and lazy chunks none', async () => {
  const settings = { entry: twoEntries, pluginOptions: { split: false } };
  const [all] = Object.values(bySheet(await extract(routes, settings)));
  const sheets = bySheet(await extracted(routes, settings));
  assert.deepEqual(sheets['a.css'].toSorted(), all.toSorted());
  assert.deepEqual(sheets, { 'a.css': sheets['a.css'], 'b.css': sheets['a.css'], 'dialog.css': [] });
});

describe('content hashes', () => {
  const files = { 'entry.js': styleFile('order: 1', lazy('page')), 'page.js': styleFile("color: 'red'") };
  const cssOptions = { filename: '[name].[contenthash].css' };

  for (const mode of ['production', 'development']) {
    const important = root => root.walkDecls('order', declaration => void (declaration.important = true));
    for (const [behaviour, changed, edits, pluginOptions] of [
      ['stay when only JavaScript changes', [], { 'page.js': `console.log(1);\n${files['page.js']}` }],
      ['stay when a chunk is added', [], { 'entry.js': lazy('a') + files['entry.js'], 'a.js': styleFile('top: 0') }],
      ['change for the edited sheet alone', ['page'], { 'page.js': styleFile("color: 'blue'") }],
      ['change with a repeat', ['main', 'page'], { 'entry.js': styleFile(`order: 1, ${PRINT}`, lazy('page')) }],
      ['change with what postcssPlugins do', ['main'], {}, { postcssPlugins: [important] }],
    ]) {
      test(`${behaviour}, in ${mode}`, async () => {
        const before = await extracted(files, { config: { mode }, cssOptions });
        const after = await extracted({ ...files, ...edits }, { config: { mode }, cssOptions, pluginOptions });
        const gone = sheetNames(before).filter(name => !(name in after.files));
        assert.deepEqual(
          gone.map(name => name.split('.')[0]),
          changed,
        );
        assert.ok(after.files['main.js'].includes(sheetNames(after).at(-1).split('.')[1]));
      });
    }
  }

  test('of the kind [chunkhash] change with a repeat', async () => {
    const settings = { cssOptions: { filename: '[name].[chunkhash].css' } };
    const before = await extracted(files, settings);
    assert.equal(sheetNames(before).length, 2);
    const after = await extracted({ ...files, 'entry.js': styleFile(PRINT, lazy('page')) }, settings);
    assert.deepEqual(
      sheetNames(before).filter(name => name in after.files),
      [],
    );
  });

  test('give a warning with realContentHash: false', async () => {
    const config = { optimization: { realContentHash: false } };
    assertResult(await build(files, { ...RSPACK, config, cssOptions }), { warning: 'realContentHash: true' });
  });
});
