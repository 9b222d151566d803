const assert = require('node:assert/strict');
const Module = require('node:module');
const { describe, test } = require('node:test');
const { shakerEvaluator } = require('burin/evaluators');
const { assertResult } = require('../support/expectations');
const { styleFile } = require('../support/project');
const { originOf, positionOf } = require('../support/source-map');
const { build } = require('../support/webpack');

const loader = require.resolve('burin/loader');

describe('output', () => {
  test('a file with no style call passes through unparsed', async () => {
    const text = "import { mergeClasses } from '@griffel/react';\nthis is ) not JavaScript";
    const config = { module: { rules: [{ test: /\.js$/, loader, type: 'asset/source' }] } };
    const { errors, sources } = await build({ 'entry.js': text }, { config });
    assert.deepEqual(errors, []);
    assert.equal(sources['entry.js'], text);
  });

  test('types and JSX are left for other loaders, and directives stay first', async () => {
    const rest = 'export const Card = (props: { id: string }) => <div id={props.id} />;';
    const files = { 'entry.tsx': `'use client';\n${styleFile("color: 'red'")}${rest}` };
    const config = { module: { rules: [{ test: /\.tsx$/, loader, type: 'asset/source' }] } };
    const output = (await build(files, { config })).sources['entry.tsx'];
    assert.match(output, /^['"]use client['"];/);
    assert.match(output, /\/\*#__PURE__\*\/\s*\w*__styles\w*\(/);
    assert.ok(output.includes(rest), output);
  });
});

describe('resolution', () => {
  const files = {
    'entry.js': styleFile('color: ink', "import { ink } from 'ink';"),
    'node_modules/ink/index.js': "exports.ink = 'gray';",
    'aliased.js': "export const ink = 'red';",
    'vendor/ink.js': "export const ink = 'blue';",
  };
  const alias = { ink: '<case>/aliased.js' };
  const assertColor = async (color, settings) =>
    assertResult(await build(files, settings), { declarations: [`color:${color}`] });

  test("webpack's alias is inherited by default", () => assertColor('red', { resolve: { alias } }));

  test("webpack's modules are inherited by default", () =>
    assertColor('blue', { resolve: { modules: ['vendor', 'node_modules'] } }));

  test('a key that inheritResolveOptions lists is inherited', () =>
    assertColor('red', { resolve: { alias }, options: { inheritResolveOptions: ['alias'] } }));

  test('a key that inheritResolveOptions leaves out is not', () =>
    assertColor('gray', { resolve: { alias }, options: { inheritResolveOptions: ['modules'] } }));

  test('webpackResolveOptions override what is inherited', () =>
    assertColor('blue', {
      resolve: { modules: ['node_modules'] },
      options: { webpackResolveOptions: { modules: ['vendor', 'node_modules'] } },
    }));

  test("Node's module system is not patched, even during evaluation", async () => {
    const internals = () => [
      Module._resolveFilename,
      Module._load,
      Module.prototype.require,
      Module._extensions['.js'],
    ];
    const before = internals();
    let during;
    const action = (...args) => {
      during = internals();
      return shakerEvaluator(...args);
    };
    await assertColor('red', { resolve: { alias }, options: { evaluationRules: [{ action }] } });
    assert.deepEqual([during, internals()], [before, before]);
  });
});

describe('dependencies', () => {
  const files = {
    'entry.js': styleFile('color: link', "import { link } from './theme';"),
    'other.js': styleFile('fill: link', "import { link } from './theme';"),
    'theme.js': "import palette from './palette.json';\nexport const link = palette.blue;",
    'palette.json': '{ "blue": "navy" }',
  };

  test('each style file reports every file read for it, whether or not webpack bundles that file', async () => {
    const reported = {};
    const record = compiler =>
      compiler.hooks.finishMake.tap('record', ({ modules }) => {
        for (const module of modules) {
          if (!module.resource) continue;
          const found = [];
          const [file, other] = [found, []].map(list => ({ addAll: all => list.push(...all) }));
          module.addCacheDependencies(file, other, other, other);
          reported[module.rawRequest] = Object.keys(files).filter(name => found.some(path => path.endsWith(name)));
        }
      });
    const config = { externals: { '@griffel/react': '{}', './theme': '{}' }, plugins: [record] };
    const { errors } = await build(files, { entry: ['./entry.js', './other.js'], config, run: false });
    assert.deepEqual(errors, []);
    assert.deepEqual(reported, {
      './entry.js': ['entry.js', 'theme.js', 'palette.json'],
      './other.js': ['other.js', 'theme.js', 'palette.json'],
    });
  });

  test('a file that broke evaluation is reported, so that fixing it rebuilds', async () => {
    const { warnings, dependencies } = await build({ ...files, 'theme.js': 'export const link = window.ink;' });
    assert.equal(warnings.length, 1);
    assert.ok(dependencies.includes('theme.js'), dependencies.join());
  });
});

describe('source maps', () => {
  const source = `${styleFile("\n\ncolor: 'red',\n\n", '\n\n// A comment.\n\n')}\nconsole.log('marker');\n`;
  const setups = {
    'point to the source': [loader],
    'are chained to those of an earlier loader': [loader, { loader: require.resolve('esbuild-loader') }],
  };

  for (const [behaviour, use] of Object.entries(setups)) {
    test(behaviour, async () => {
      const { files } = await build({ 'entry.js': source }, { use, config: { devtool: 'source-map' } });
      const origin = originOf('console.log', files['main.js'], files['main.js.map']);
      assert.match(origin.source, /entry\.js$/);
      assert.equal(origin.line, positionOf('console.log', source).line);
      assert.ok(JSON.parse(files['main.js.map']).sourcesContent.includes(source));
    });
  }
});
