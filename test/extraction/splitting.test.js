const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { styleFile } = require('../support/project');
const { declarationsOf, extract, lazy, linkedBy, PRODUCTION, sheetNames } = require('./extract');

const PRINT = "'@media print': { color: 'black' }";
const bySheet = result =>
  Object.fromEntries(sheetNames(result).map(name => [name, declarationsOf(result.files[name])]));

describe('lazy chunks', () => {
  test('each has its own rules, less those that its parents always load', async () => {
    const result = await extract({
      'entry.js': styleFile('order: 1', lazy('page')),
      'page.js': styleFile('order: 1, opacity: 0', lazy('dialog')),
      'dialog.js': styleFile('order: 1, opacity: 0, top: 0'),
    });
    assert.deepEqual(bySheet(result), { 'main.css': ['order:1'], 'page.css': ['opacity:0'], 'dialog.css': ['top:0'] });
    assert.deepEqual(result.linked, { main: ['main.css'] });
  });

  test('a rule that only one of two parents has stays in the chunk', async () => {
    const result = await extract({
      'entry.js': lazy('a') + lazy('b'),
      'a.js': styleFile('order: 1', lazy('dialog')),
      'b.js': lazy('dialog'),
      'dialog.js': styleFile('order: 1'),
    });
    assert.deepEqual(bySheet(result), { 'a.css': ['order:1'], 'dialog.css': ['order:1'] });
  });

  test('a late rule does not beat an earlier @media rule', async () => {
    const result = await extract({ 'entry.js': styleFile(PRINT, lazy('page')), 'page.js': styleFile("color: 'red'") });
    const loaded = [...linkedBy(result, 'main'), ...declarationsOf(result.files['page.css'])];
    assert.deepEqual(loaded.slice(-2), ['color:red', 'color:black']);
  });

  test("an entry with no styles still has the code to load a chunk's sheet", async () => {
    const { files } = await extract({ 'entry.js': lazy('page'), 'page.js': styleFile('order: 1') });
    assert.deepEqual(declarationsOf(files['page.css']), ['order:1']);
    assert.match(files['main.js'], /cssChunks = \{"page":1\}/);
  });
});

describe('splitChunks', () => {
  const shared = { test: /shared\.js$/, name: 'shared', chunks: 'all', enforce: true };
  const config = { optimization: { runtimeChunk: 'single', splitChunks: { cacheGroups: { shared } } } };

  test('initial chunks keep the one order', async () => {
    const files = { 'entry.js': styleFile("color: 'red'", "import './shared';"), 'shared.js': styleFile(PRINT) };
    const result = await extract(files, { config });
    assert.ok('shared.js' in result.files);
    assert.deepEqual(linkedBy(result, 'main'), ['color:red', 'color:black']);
  });

  test('a chunk that two routes share holds their common rules', async () => {
    const files = {
      'entry.js': lazy('a') + lazy('b'),
      'a.js': styleFile('order: 1', "import './shared';"),
      'b.js': styleFile('top: 0', "import './shared';"),
      'shared.js': styleFile('opacity: 0'),
    };
    assert.deepEqual(bySheet(await extract(files, { config })), {
      'a.css': ['order:1'],
      'b.css': ['top:0'],
      'shared.css': ['opacity:0'],
    });
  });
});

const entries = {
  'a.js': styleFile(PRINT, "import './shared';"),
  'b.js': styleFile("color: 'red'", "import './shared';"),
  'shared.js': styleFile('order: 1'),
};

describe('several entries', () => {
  test('each is a page that gets only what it needs', async () => {
    const result = await extract(entries, { entry: { a: './a.js', b: './b.js' } });
    assert.deepEqual(linkedBy(result, 'a').sort(), ['color:black', 'order:1']);
    assert.deepEqual(linkedBy(result, 'b').sort(), ['color:red', 'order:1']);
  });

  test('an entry shares a page with the one that it depends on', async () => {
    const result = await extract(entries, { entry: { a: './a.js', b: { import: './b.js', dependOn: 'a' } } });
    const loaded = [...linkedBy(result, 'a'), ...linkedBy(result, 'b')];
    assert.deepEqual(loaded.slice(-2), ['color:red', 'color:black']);
    assert.equal(loaded.filter(text => text === 'order:1').length, 1);
  });
});

describe('split: false', () => {
  const pluginOptions = { split: false };

  test("puts lazy chunks' rules in the entry's sheet", async () => {
    const files = { 'entry.js': styleFile(PRINT, lazy('page')), 'page.js': styleFile("color: 'red'") };
    assert.deepEqual(bySheet(await extract(files, { pluginOptions })), { 'main.css': ['color:red', 'color:black'] });
  });

  for (const mode of ['development', 'production']) {
    test(`gives two entries one sheet that both link, in ${mode}`, async () => {
      const result = await extract(entries, {
        pluginOptions,
        entry: { a: './a.js', b: './b.js' },
        config: { ...PRODUCTION, mode },
      });
      assert.deepEqual(result.sheets.map(declarationsOf), [['order:1', 'color:red', 'color:black']]);
      assert.deepEqual(result.linked, { a: sheetNames(result), b: sheetNames(result) });
    });
  }
});

for (const realContentHash of [true, false]) {
  describe(`content hashes, with realContentHash ${realContentHash}`, () => {
    const files = { 'entry.js': styleFile('order: 1', lazy('page')), 'page.js': styleFile("color: 'red'") };
    const config = { mode: 'production', optimization: { minimize: false, realContentHash } };
    const cssOptions = { filename: '[name].[contenthash].css' };
    const namesWith = async (edits, pluginOptions) =>
      sheetNames(
        await extract(
          { ...files, ...edits },
          { config, cssOptions, pluginOptions: { split: { minSize: 0 }, ...pluginOptions } },
        ),
      );
    let original;

    async function changedBy(edits, pluginOptions) {
      const before = await (original ??= namesWith({}));
      const after = await namesWith(edits, pluginOptions);
      return before.filter(name => !after.includes(name)).map(name => name.split('.')[0]);
    }

    test('stay when only JavaScript changes', async () => {
      assert.deepEqual(await changedBy({ 'page.js': `console.log(1);\n${files['page.js']}` }), []);
    });

    test('stay when a chunk is added', async () => {
      const edits = { 'entry.js': lazy('added') + files['entry.js'], 'added.js': styleFile('top: 0') };
      assert.deepEqual(await changedBy(edits), []);
    });

    test('change for the edited sheet alone', async () => {
      assert.deepEqual(await changedBy({ 'page.js': styleFile("color: 'blue'") }), ['page']);
    });

    test('change for a sheet that has to repeat a new rule', async () => {
      assert.deepEqual(await changedBy({ 'entry.js': styleFile(`order: 1, ${PRINT}`, lazy('page')) }), [
        'main',
        'page',
      ]);
    });

    test('change with what postcssPlugins do', async () => {
      const important = root => root.walkDecls('order', declaration => void (declaration.important = true));
      assert.deepEqual(await changedBy({}, { postcssPlugins: [important] }), ['main']);
    });
  });
}
