const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { EVENT_LIMIT } = require('../support/patience');
const { onDisk, styleFile } = require('../support/project');
const { build, BUNDLERS, inputOptions } = require('../support/rollup');
const { writeFiles } = require('../support/scratch');
const { originIn } = require('../support/source-map');

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const APP = {
  'entry.js': "export * from './parts/card.js';",
  'parts/card.js': styleFile('color: ink, maskImage: \'url("./a dot.svg#x")\'', "import { ink } from '../ink.js';"),
  'parts/a dot.svg': SVG,
  'ink.js': "export const ink = 'red';",
};

const sheetsOf = ({ output }) => output.filter(({ fileName }) => fileName.endsWith('.css'));

/** The file that the sheet's first `url()` leads to. */
function assetOf({ output }) {
  const [{ fileName, source }] = sheetsOf({ output });
  const [, url] = /url\(([^#)]*)#x\)/.exec(source);
  return `${output.find(file => file.fileName === path.posix.join(fileName, '..', decodeURI(url)))?.source}`;
}

for (const bundler of BUNDLERS) {
  const open = async (folder, settings) =>
    (await import(bundler))[bundler](inputOptions(folder, { bundler, ...settings }, []));

  describe(bundler, () => {
    test('each of several outputs has the sheet, whose URLs lead to the assets however they are named', async () => {
      const bundle = await open(onDisk(APP));
      const byKind = ({ names }) => (names[0].endsWith('.css') ? 'a/b/[name].css' : 'media/[hash][extname]');
      const outputs = [
        { format: 'es' },
        { format: 'cjs', assetFileNames: '[ext]/[name]-[hash][extname]' },
        { assetFileNames: byKind },
      ];
      const results = bundler === 'rollup' ? await Promise.all(outputs.map(output => bundle.generate(output))) : [];
      for (const output of outputs.slice(results.length)) results.push(await bundle.generate(output));
      for (const result of results) {
        assert.equal(sheetsOf(result).length, 1);
        assert.equal(assetOf(result), SVG);
        assert.doesNotMatch(result.output[0].code, /color:/);
      }
      assert.equal(sheetsOf(results[2])[0].fileName, 'a/b/styles.css');
    });

    test('the sheet has the rules of lazy modules, and none of dead ones', async () => {
      const files = {
        'entry.js': "export { useOne } from './all.js'; export const load = () => import('./lazy.js');",
        'all.js': "export { useStyles as useOne } from './one.js'; export { useStyles as useDead } from './dead.js';",
        'one.js': styleFile('order: 1'),
        'dead.js': styleFile('order: 2'),
        'lazy.js': styleFile('order: 3'),
      };
      const { sheets } = await build(files, { bundler, config: { treeshake: true }, output: { format: 'es' } });
      assert.deepEqual(
        sheets.map(css => `${css.match(/(?<=order:)\d/g)}`),
        ['1,3'],
      );
    });

    test('a bundle with no styles has no sheet', async () => {
      assert.deepEqual((await build({ 'entry.js': 'export const one = 1;' }, { bundler })).sheets, []);
    });

    test('with `preserveModules` there is one sheet, and each file with a call for run time can stand alone', async () => {
      const files = {
        ...APP,
        'entry.js': `${APP['entry.js']} export { useStyles as useOuter } from './outer.js';`,
        'outer.js': styleFile(
          'width: innerWidth, height: typeof useInner',
          "import { useStyles as useInner } from './inner.js';",
        ),
        'inner.js': styleFile('width: innerWidth'),
      };
      const result = await build(files, { bundler, output: { format: 'es', preserveModules: true } });
      assert.equal(result.sheets.length, 1);
      const scripted = Object.keys(result.files).filter(name => result.files[name].includes('__burinAdd'));
      assert.deepEqual(scripted, ['inner.js', 'outer.js']);
    });

    test("`extract: false` leaves the rules in a library, for its consumer's build to extract", async () => {
      const source = { ...APP, 'parts/card.js': styleFile('color: ink', "import { ink } from '../ink.js';") };
      const library = await build(source, { bundler, options: { extract: false }, output: { format: 'es' } });
      assert.deepEqual(library.sheets, []);
      const app = await build(
        { 'entry.js': "export * from 'kit';", 'node_modules/kit/index.js': library.files['main.js'] },
        { bundler },
      );
      assert.deepEqual(app.sheets, ['.fe3e8s9{color:red;}\n']);
    });

    test('source maps lead from the script and the sheet to what was written', async () => {
      const project = { ...APP, 'parts/card.js': `${APP['parts/card.js']}export const after = 'here';` };
      const { files, warnings } = await build(project, { bundler, output: { sourcemap: true } });
      assert.deepEqual(warnings, []);
      assert.equal(originIn(files, 'main.js', 'after = '), 'parts/card.js:4');
      assert.equal(originIn(files, 'styles.css', '.fe3e8s9'), 'parts/card.js:3');
      assert.match(files['styles.css'], /\/\*# sourceMappingURL=styles\.css\.map \*\/\n$/);
    });

    test('a variable that a plugin might define gets a warning', async () => {
      const { warnings } = await build({ 'entry.js': styleFile("color: process.env.BURIN_INK ?? 'red'") }, { bundler });
      assert.match(`${warnings}`, /definitions can't be seen from here/);
    });

    test('style files that import each other do not wait for one another', { timeout: EVENT_LIMIT }, async () => {
      const file = (own, other) =>
        styleFile('order: ' + other, `import { ${other} } from './${other}.js'; export const ${own} = ${own.length};`);
      const files = {
        'entry.js': "export * from './a.js'; export { useStyles as useB } from './bb.js';",
        'a.js': file('a', 'bb'),
        'bb.js': file('bb', 'a'),
      };
      const { css } = await build(files, { bundler });
      assert.deepEqual(css.match(/(?<=order:)\d/g).sort(), ['1', '2']);
    });
  });
}

test("a changed token gets past Rollup's cache of modules", async () => {
  const { rollup } = await import('rollup');
  const folder = onDisk(APP);
  const { cache } = await rollup({ ...inputOptions(folder, { bundler: 'rollup' }, []), cache: true });
  writeFiles(folder, { 'ink.js': "export const ink = 'tan';" });
  const bundle = await rollup({ ...inputOptions(folder, { bundler: 'rollup' }, []), cache });
  assert.match(sheetsOf(await bundle.generate({}))[0].source, /color:tan/);
});
