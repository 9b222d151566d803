const assert = require('node:assert/strict');
const { test } = require('node:test');
const { compiledCalls } = require('../support/calls');
const { assertResult } = require('../support/expectations');
const { styleFile } = require('../support/project');
const { build } = require('../support/webpack');
const { declarationsOf, extract, EXTRACTING, PRODUCTION } = require('./extract');

const RED = "{ root: { sj55zd: 'fe3e8s9' } }, { d: ['.fe3e8s9{color:red;}'] }";
const RESET = "'r1abc', null, ['.r1abc{order:1;}']";
const IMPORT = "import { __styles, __resetStyles, __staticStyles } from '@griffel/react';";
const withKit = (index, more) => ({
  'entry.js': "import 'kit';",
  'node_modules/kit/package.json': '{}',
  'node_modules/kit/index.js': index,
  ...more,
});

const FORMATS = {
  'an ES module': `${IMPORT} export const a = __styles(${RED}), b = __resetStyles(${RESET});`,
  'an ES module with renamed imports': `import { __styles as s, __resetStyles as r } from '@griffel/core';
    export const a = s(${RED}), b = r(${RESET});`,
  'a CommonJS module': `const _react = require('@griffel/react');
    exports.a = (0, _react.__styles)(${RED}); exports.b = _react.__resetStyles(${RESET});`,
};

for (const [format, index] of Object.entries(FORMATS)) {
  test(`rules move out of ${format}, with no rule in the config`, async () => {
    const { css, calls } = await extract(withKit(index), { run: true });
    assert.deepEqual(declarationsOf(css), ['order:1', 'color:red']);
    assert.deepEqual(calls, [
      { name: '__css', args: [{ root: { sj55zd: 'fe3e8s9' } }] },
      { name: '__resetCSS', args: ['r1abc', null] },
    ]);
  });
}

test('static styles are extracted', async () => {
  const index = `${IMPORT} export const useGlobal = __staticStyles({ d: ['body{color:red;}'] });`;
  const { css, rules } = await extract(withKit(index), { run: true });
  assert.deepEqual([declarationsOf(css), rules], [['color:red'], []]);
});

test('nothing in the package is run', async () => {
  const { css } = await extract(withKit(`${IMPORT} throw new Error('ran'); export const a = __styles(${RED});`));
  assert.deepEqual(declarationsOf(css), ['color:red']);
});

test('an imported asset resolves from the package', async () => {
  const index = `${IMPORT} import _asset from './images/dot.svg';
    export const a = __styles({ root: { Bcmaq0h: 'f1dot' } }, { d: [\`.f1dot{background-image:url(\${_asset});}\`] });`;
  const { css, files } = await extract(withKit(index, { 'node_modules/kit/images/dot.svg': '<svg/>' }));
  assert.match(css, /url\("?\/static\/dot\.svg"?\)/);
  assert.equal(files['dot.svg'], '<svg/>');
});

test("a package's rules and the app's share one order, without repeats", async () => {
  const index = `${IMPORT} export const a = __styles(
    { root: { sj55zd: 'fe3e8s9', B0ocmuz: 'fu97m5z', Bi91k9c: 'f10q6zxg' } },
    { h: ['.f10q6zxg:hover{color:blue;}'], d: ['.fe3e8s9{color:red;}', ['.fu97m5z{padding:1px;}', { p: -1 }]] });`;
  const { css } = await extract(withKit(index, { 'entry.js': styleFile("color: 'red', order: 1", "import 'kit';") }));
  assert.deepEqual(declarationsOf(css), ['padding:1px', 'color:red', 'order:1', 'color:blue']);
});

test('a module that tree shaking drops gives no CSS', async () => {
  const files = withKit("export * from './used'; export * from './unused';", {
    'entry.js': "import { used } from 'kit'; console.log(used);",
    'node_modules/kit/package.json': '{ "sideEffects": false }',
    'node_modules/kit/used.js': `${IMPORT} export const used = __styles(${RED});`,
    'node_modules/kit/unused.js': `${IMPORT} export const unused = __resetStyles(${RESET});`,
  });
  assert.deepEqual(declarationsOf((await extract(files, { config: PRODUCTION })).css), ['color:red']);
});

for (const [format, entry] of Object.entries({
  ES: "import { Divider } from '@fluentui/react-divider'; console.log(Divider);",
  CommonJS: "console.log(require('@fluentui/react-divider'));",
})) {
  test(`every rule of a Fluent component moves out of its ${format} build`, async () => {
    const externals = /^(@griffel\/|@swc\/|@fluentui\/(?!react-divider)|react($|\/))/;
    const settings = { config: { ...PRODUCTION, externals, externalsType: 'commonjs' } };
    const inline = await build({ 'entry.js': entry }, { ...EXTRACTING, ...settings, extract: false });
    const rules = Object.values(inline.sources)
      .flatMap(compiledCalls)
      .flatMap(({ args }) => Object.values(args.at(-1)).flat())
      .map(rule => [rule].flat()[0]);
    assert.ok(rules.length > 50);
    const { css, files } = await extract({ 'entry.js': entry }, settings);
    assert.deepEqual(
      rules.filter(rule => !css.includes(rule)),
      [],
    );
    assert.doesNotMatch(files['main.js'], /\.f\w+\{[\w-]+:/);
  });
}

const salted = withKit(`/*@griffel:classNameHashSalt "kit"*/\n${IMPORT} export const a = __styles(${RED});`, {
  'entry.js': styleFile('order: 1', "import 'kit';"),
});

test('a dependency whose salt differs is a warning, and keeps its rules', async () => {
  const result = await build(salted, { ...EXTRACTING, options: { classNameHashSalt: 'app' } });
  assertResult(result, { warning: ['node_modules/kit/index.js', '"kit"', '"app"'], contains: '.fe3e8s9{color:red;}' });
});

test("a dependency with the build's salt is not reported", () =>
  extract(salted, { options: { classNameHashSalt: 'kit' } }));
