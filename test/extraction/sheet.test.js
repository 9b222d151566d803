const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { setImmediate } = require('node:timers/promises');
const { styleFile } = require('../support/project');
const { originOf, positionOf } = require('../support/source-map');
const { build } = require('../support/webpack');
const { declarationsOf, extract, lazy, PRODUCTION } = require('./extract');

const declared = async (files, settings) => declarationsOf((await extract(files, settings)).css);

describe('calls', () => {
  const files = {
    'entry.js': `import { makeResetStyles, makeStyles } from '@griffel/react';
export const useStyles = makeStyles({ root: { color: 'red', marginLeft: '2px' } });
export const useReset = makeResetStyles({ paddingLeft: '3px' });`,
  };

  test('become __css and __resetCSS, with the same classes and without their rules', async () => {
    const {
      calls: [styles, reset],
      rules,
    } = await build(files);
    const extracted = await extract(files, { run: true });
    assert.deepEqual(extracted.calls, [
      { name: '__css', args: styles.args.slice(0, 1) },
      { name: '__resetCSS', args: reset.args.slice(0, 2) },
    ]);
    assert.notEqual(rules.length, 0);
    for (const rule of rules) assert.ok(extracted.css.includes(rule), rule);
    assert.doesNotMatch(extracted.files['main.js'], /color:red|padding-left/);
  });

  test('static styles need no helper that a re-exporting package lacks', async () => {
    const entry = `import { makeStaticStyles } from '@fluentui/react-components';
export const useGlobal = makeStaticStyles({ body: { color: 'red' } });`;
    const { css, rules, leftCalls } = await extract({ 'entry.js': entry }, { run: true });
    assert.deepEqual([declarationsOf(css), rules, leftCalls], [['color:red'], [], []]);
  });

  test('a build with no styles has no stylesheet', async () => {
    assert.deepEqual((await extract({ 'entry.js': 'export default 1;' })).sheets, []);
  });
});

describe('order', () => {
  const pseudoClasses = ['link', 'visited', 'focus-within', 'focus', 'focus-visible', 'hover', 'active'];
  const blocks = keys => keys.map(([key, value]) => `'${key}': { order: ${value} }`).join(', ');
  const orders = (...values) => values.map(value => `order:${value}`);

  test('buckets keep their order when they are written in reverse', async () => {
    const nested = [
      ...pseudoClasses.map((name, i) => [`:${name}`, i + 2]),
      ['@supports (display: grid)', 11],
      ['@media print', 12],
      ['@container (min-width: 1px)', 13],
    ];
    const entry = `import { makeResetStyles, makeStyles } from '@griffel/react';
export const useStyles = makeStyles({ root: { ${blocks(nested.reverse())}, animationName: { to: { order: 10 } }, order: 1 } });
export const useReset = makeResetStyles({ '@media print': { order: 9 }, order: 0 });`;
    const found = (await declared({ 'entry.js': entry })).filter(text => text.startsWith('order:'));
    assert.deepEqual([...new Set(found)], orders(...Array(14).keys()));
  });

  test('minimum widths sort upwards across modules, with em at 16px', async () => {
    const files = {
      'entry.js': styleFile(
        blocks([
          ['@media (min-width: 50em)', 2],
          ['@media (min-width: 720px)', 1],
        ]),
        "import './wide';",
      ),
      'wide.js': styleFile(blocks([['@media (min-width: 1280px)', 3]])),
    };
    assert.deepEqual(await declared(files), orders(1, 2, 3));
  });

  test('maximum widths sort downwards', async () => {
    const entry = styleFile(
      blocks([
        ['@media (max-width: 480px)', 2],
        ['@media (max-width: 900px)', 1],
      ]),
    );
    assert.deepEqual(await declared({ 'entry.js': entry }), orders(1, 2));
  });

  test('within a condition, a shorthand comes before what it covers', async () => {
    const entry = `import { makeStyles } from '@griffel/react';
export const useStyles = makeStyles({
  a: { '@media print': { borderTopWidth: '3px' } },
  b: { '@media print': { borderTop: '2px solid' } },
  c: { '@media print': { border: '1px solid' } },
});`;
    assert.deepEqual(await declared({ 'entry.js': entry }), [
      'border:1px solid',
      'border-top:2px solid',
      'border-top-width:3px',
    ]);
  });

  test('a tie keeps the order that a call wrote, though another module has the later rule first', async () => {
    const files = {
      'entry.js': styleFile(
        blocks([
          [':enabled', 1],
          [':checked', 2],
        ]),
        "import './first';",
      ),
      'first.js': styleFile(blocks([[':checked', 2]])),
    };
    assert.deepEqual(await declared(files), orders(1, 2));
  });

  test('a tie between modules follows the order in which they run', async () => {
    const files = {
      'entry.js': styleFile('order: 3', "import './z'; import './a';"),
      'z.js': styleFile('order: 1'),
      'a.js': styleFile('order: 2'),
    };
    assert.deepEqual(await declared(files), orders(1, 2, 3));
  });

  test('a rule that several modules have is printed once', async () => {
    const style = "order: 1, '@media print': { order: 2 }";
    assert.deepEqual(
      await declared({ 'entry.js': styleFile(style, "import './other';"), 'other.js': styleFile(style) }),
      orders(1, 2),
    );
  });

  for (const [option, atRule] of [
    ['compareMediaQueries', '@media'],
    ['compareContainerQueries', '@container'],
  ]) {
    test(`${option} replaces the order of ${atRule} conditions`, async () => {
      const files = { 'entry.js': styleFile(blocks([1, 2, 3].map(n => [`${atRule} (min-width: ${n}px)`, n]))) };
      const pluginOptions = { [option]: (a, b) => b.localeCompare(a) };
      assert.deepEqual(await declared(files, { pluginOptions }), orders(3, 2, 1));
    });
  }

  test("rules follow the app's own CSS in the same file, wherever that is imported", async () => {
    const { sheets } = await extract({
      'entry.js': "import './before.css'; import './styles'; import './after.css';",
      'before.css': 'a { order: 1 }',
      'after.css': 'a { order: 2 }',
      'styles.js': styleFile('order: 3'),
    });
    assert.deepEqual(sheets.map(declarationsOf), [orders(1, 2, 3)]);
  });
});

const recolor = root => root.walkDecls('color', declaration => void (declaration.value = 'teal'));

describe('postcssPlugins', () => {
  const files = { 'entry.js': styleFile("color: 'red', order: 1", lazy('page')), 'page.js': styleFile('opacity: 0') };

  test('run once on each finished sheet', async () => {
    const seen = [];
    const plugin = { postcssPlugin: 'spy', Once: root => void seen.push(declarationsOf(root.toString())) };
    await extract(files, { pluginOptions: { postcssPlugins: [plugin] } });
    assert.deepEqual(seen.sort(), [['color:red', 'order:1'], ['opacity:0']]);
  });

  test('may be asynchronous', async () => {
    const plugin = { postcssPlugin: 'later', Once: root => setImmediate(root).then(recolor) };
    const result = await extract(files, { pluginOptions: { postcssPlugins: [plugin] } });
    assert.deepEqual(declarationsOf(result.files['main.css']), ['color:teal', 'order:1']);
  });

  test("run before the user's minifier", async () => {
    const { EsbuildPlugin } = require('esbuild-loader');
    const config = { ...PRODUCTION, optimization: { minimizer: [new EsbuildPlugin({ css: true })] } };
    const result = await extract(files, {
      config,
      pluginOptions: { postcssPlugins: [recolor], split: { minSize: 0 } },
    });
    assert.match(result.files['main.css'], /^\.\w+\{color:teal\}\.\w+\{order:1\}\s*$/);
  });
});

describe('source maps', () => {
  const styles = `import { makeStyles } from '@griffel/react';

interface Unused {
  erased: true;
}

export const useStyles = makeStyles({
  root: {
    color: 'red',
    ':hover': { opacity: 0.5 },
    '@media print': {
      marginLeft: '2px',
    },
  },
});`;
  const files = {
    'entry.js': "import './app.css'; import './card';",
    'app.css': 'a {\n  order: 1;\n}\n',
    'card.ts': styles,
  };
  const properties = {
    'color:': 'color',
    'opacity:': 'opacity',
    'margin-left:': 'marginLeft',
    'margin-right:': 'marginLeft',
  };

  async function assertMapped(settings) {
    const { files: output } = await extract(files, { config: { devtool: 'source-map' }, ...settings });
    const [css, map] = [output['main.css'], JSON.parse(output['main.css.map'])];
    for (const [printed, written] of Object.entries(properties)) {
      // Browsers look up the selector for a rule, and the property for a declaration.
      const [rule] = css.match(RegExp(`\\.f[\\w:]+\\{${printed}`));
      for (const text of [rule, printed]) {
        const { source, line, column } = originOf(text, css, map);
        assert.match(source, /\/card\.ts$/);
        assert.deepEqual({ line, column }, positionOf(written, styles), text);
      }
    }
    assert.equal(map.sourcesContent[map.sources.findIndex(source => source.endsWith('card.ts'))], styles);
  }

  test('lead from a rule to the property that made it', () => assertMapped());

  test('lead there through postcssPlugins', () => {
    const banner = root => void root.prepend('/* two\nlines */');
    return assertMapped({ pluginOptions: { postcssPlugins: [banner, recolor] } });
  });

  test('lead there behind an earlier loader', () => {
    const earlier = { loader: require.resolve('esbuild-loader'), options: { target: 'es2022', tsconfigRaw: {} } };
    return assertMapped({ use: [require.resolve('burin/loader'), earlier] });
  });
});
