const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const vm = require('node:vm');
const { CssExtractRspackPlugin, DefinePlugin, EnvironmentPlugin } = require('@rspack/core');
const { BurinPlugin } = require('burin/webpack');
const { assertResult } = require('../support/expectations');
const { styleFile } = require('../support/project');
const { build } = require('../support/webpack');
const { bySheet, extracted, RSPACK } = require('./rspack');

const compiled = (files, settings) => build(files, { bundler: 'rspack', ...settings });
const red = { 'entry.js': styleFile("color: 'red'") };

describe('the evaluator sees', () => {
  for (const [name, expression, value, config] of [
    ['the mode', 'process.env.NODE_ENV', 'production', { mode: 'production' }],
    ['a member of an object', 'THEME.ink.dark', 'navy', [new DefinePlugin({ THEME: { ink: { dark: '"navy"' } } })]],
    [
      'a whole object',
      'Object.values(SIZES).join()',
      '1,a,b',
      [new DefinePlugin({ SIZES: { 'x-s': 1, m: ['"a"', '"b"'] } })],
    ],
    ["EnvironmentPlugin's default", 'process.env.BURIN_INK', 'teal', [new EnvironmentPlugin({ BURIN_INK: 'teal' })]],
    ['a plugin that another applied', 'INK', 'red', [compiler => new DefinePlugin({ INK: '"red"' }).apply(compiler)]],
    ['the first of two definitions', 'INK', 'red', ['"red"', '"blue"'].map(INK => new DefinePlugin({ INK }))],
  ]) {
    test(`${name}, as the bundle does`, async () => {
      const entry =
        styleFile(`'--a': ${expression}`, `require('@griffel/core').__css(${expression});`) +
        'window.kept = useStyles;';
      const result = await compiled(
        { 'entry.js': entry },
        { config: Array.isArray(config) ? { plugins: config } : config },
      );
      assertResult(result, { declarations: [`--a:${value}`] });
      assert.deepEqual(result.calls[0].args, [value]);
    });
  }
});

describe('the evaluator follows', () => {
  const files = {
    'entry.js': styleFile('color: ink', "import { ink } from 'ink';"),
    'tsconfig.json': '{ "compilerOptions": { "paths": { "ink": ["./mapped.ts"] } } }',
    'mapped.ts': "export const ink: string = 'red';",
    'node_modules/ink/package.json':
      '{ "exports": { "brand": "./brand.js", "import": "./esm.js", "default": "./cjs.js" } }',
    'node_modules/ink/brand.js': "export const ink = 'blue';",
    'node_modules/ink/esm.js': "export const ink = 'gray';",
  };
  const alias = { ink: '<case>/mapped.ts' };
  for (const [name, color, settings] of [
    ['the conditions of an import', 'gray', {}],
    ['conditionNames', 'blue', { resolve: { conditionNames: ['brand', '...'] } }],
    ['an alias', 'red', { resolve: { alias } }],
    ['tsConfig', 'red', { resolve: { tsConfig: '<case>/tsconfig.json' } }],
    ['inheritResolveOptions', 'red', { resolve: { alias }, options: { inheritResolveOptions: ['alias'] } }],
  ]) {
    test(name, async () => assertResult(await compiled(files, settings), { declarations: [`color:${color}`] }));
  }

  test("a rule's own resolve, and webpackResolveOptions", async () => {
    const resolve = { conditionNames: ['brand', '...'] };
    const rules = [{ test: /entry\.js$/, resolve }];
    assertResult(await compiled(files, { rules }), { declarations: ['color:blue'] });
    assert.match((await extracted(files, { options: { webpackResolveOptions: resolve } })).css, /color:blue/);
    assert.match((await extracted(files, { rules: [{ test: /other\.js$/, resolve }] })).css, /color:gray/);
  });
});

describe('output', () => {
  test('Lightning CSS minifies the rules, after the CSS of the app', async () => {
    const files = { 'entry.js': `${red['entry.js']} import './app.css';`, 'app.css': 'a { top: 0 }' };
    assert.deepEqual((await extracted(files, { config: { mode: 'production' } })).sheets, [
      'a{top:0}.fe3e8s9{color:red}',
    ]);
  });

  for (const style of ["textAlign: 'start'", "insetInlineStart: '1px'", "':dir(rtl)': { top: 0 }"]) {
    test(`a minifier that turns ${style} into :lang() gives a warning, whose advice ends it`, async () => {
      const files = { 'entry.js': styleFile(style) };
      const lowered = await build(files, { ...RSPACK, config: { mode: 'production', optimization: {} } });
      assertResult(lowered, { warning: 'logicalProperties: true', contains: ':lang(' });
      assert.doesNotMatch((await extracted(files, { config: { mode: 'production' } })).css, /:lang/);
      const modern = {
        mode: 'production',
        optimization: {},
        target: 'browserslist:chrome 120, firefox 120, safari 17',
      };
      assert.doesNotMatch((await extracted(files, { config: modern })).css, /:lang/);
    });
  }

  test('pathinfo leaves nothing but the rules', async () => {
    assert.deepEqual((await extracted(red, { output: { pathinfo: true } })).sheets, ['.fe3e8s9{color:red;}\n']);
  });

  test("a library keeps its entry's exports", async () => {
    const { files } = await extracted({ 'entry.js': 'export const a = 1;' }, { output: { library: 'kit' } });
    assert.equal(vm.runInNewContext(`${files['main.js']}; kit.a`), 1);
  });
});

describe('set-up', () => {
  const config = ["require('burin/webpack')", 'new CssExtractRspackPlugin()', 'new BurinPlugin()'];
  const native = { 'entry.js': `${red['entry.js']} import './app.css';`, 'app.css': 'a { top: 0 }' };
  const withNativeCss = (...plugins) =>
    compiled(native, { run: false, rules: [{ test: /\.css$/, type: 'css' }], config: { plugins } });

  test('extract: true with no plugin is an error that shows the config', async () => {
    assertResult(await compiled(red, { options: { extract: true } }), { error: ['BurinPlugin is missing', ...config] });
  });

  test('native CSS in place of CssExtractRspackPlugin is an error that shows the config', async () => {
    assertResult(await withNativeCss(new BurinPlugin()), { error: ['native CSS', ...config] });
  });

  test('native CSS works beside CssExtractRspackPlugin, in files of another name', async () => {
    const result = await withNativeCss(new CssExtractRspackPlugin({ filename: '[name].burin.css' }), new BurinPlugin());
    assert.deepEqual(bySheet(result), { 'main.burin.css': ['color:red'], 'main.css': ['top:0'] });
  });

  test('native CSS in files of the same name is an error', async () => {
    const result = await withNativeCss(new CssExtractRspackPlugin(), new BurinPlugin());
    assertResult(result, { error: 'main.css' });
  });

  test('rules with no file to go to are an error', async () => {
    const remove = compiler =>
      compiler.hooks.thisCompilation.tap('remove', compilation =>
        compilation.hooks.processAssets.tap({ name: 'remove', stage: -2000 }, () =>
          compilation.deleteAsset('main.css'),
        ),
      );
    const plugins = [new CssExtractRspackPlugin(), new BurinPlugin(), remove];
    assertResult(await build(red, { ...RSPACK, config: { plugins } }), { error: 'would be lost' });
  });
});
