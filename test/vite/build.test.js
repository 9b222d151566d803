const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const vm = require('node:vm');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const burin = require('burin/vite');
const { onDisk, styleFile } = require('../support/project');
const vite = require('../support/vite');

const page = script => `<script type="module" src="./${script}"></script>`;
const used = (declarations, before) =>
  `${styleFile(declarations, before).replace('@griffel/react', '@griffel/core')}window.used = useStyles;`;
const named = (files, pattern) => Object.keys(files).filter(name => pattern.test(name));

const SPLIT = {
  'index.html': page('main.js'),
  'main.js': used("order: 1, '@media print': { color: 'blue' }", "import './app.css'; import('./lazy.js');"),
  'app.css': '.app { order: 9 }',
  'lazy.js': used("order: 2, color: 'red'"),
};

test('a bad option is an error that names it', () => {
  assert.throws(() => burin({ splat: false }), /unknown option `splat`/);
  assert.equal(burin.default, burin);
});

test('a minifier that raises the specificity of :dir() gets a warning, with a remedy that works', async () => {
  const files = { 'index.html': page('main.js'), 'main.js': used("':dir(rtl)': { order: 1 }") };
  assert.match((await vite.build(files)).warnings.join(), /:lang\(\)[^]*cssTarget/);
  const config = { build: { cssTarget: ['chrome120', 'firefox120', 'safari17'] } };
  assert.deepEqual((await vite.build(files, { config })).warnings, []);
});

const EVERY_SHEET = { split: { minSize: 0 } };

for (const version of vite.VERSIONS) {
  async function build(files, config = {}, options = {}) {
    const result = await vite.build(files, { version, config, options });
    assert.deepEqual(result.errors, []);
    return result;
  }

  describe(version, () => {
    test("each chunk has its own minified sheet, after the app's CSS, and safe to load late", async () => {
      const { files } = await build(SPLIT, {}, EVERY_SHEET);
      const [[first], [lazy]] = [named(files, /index.*css/), named(files, /lazy.*css/)];
      assert.match(files[first], /^\.app\{order:9\}\.f\w+\{order:1\}/);
      assert.match(files[lazy], /order:2/);
      assert.doesNotMatch(files[first], /order:2/);
      assert.ok(files['index.html'].includes(first) && !files['index.html'].includes(lazy));
      assert.ok(files[named(files, /index.*js/)[0]].includes(path.basename(lazy)), 'The import() preloads the sheet.');
      assert.doesNotMatch(named(files, /js$/).map(name => files[name]).join(), /order:\d/); // prettier-ignore
    });

    test("a sheet's name changes when, and only when, its CSS does", async () => {
      const namesFor = async lazy => named((await build({ ...SPLIT, 'lazy.js': lazy }, {}, EVERY_SHEET)).files, /css$/);
      const [first, lazy] = await namesFor(SPLIT['lazy.js']);
      assert.deepEqual(await namesFor(`${SPLIT['lazy.js']}window.more = 1;`), [first, lazy]);
      const changed = await namesFor(used("order: 3, color: 'red'"));
      assert.deepEqual([changed[0] === first, changed[1] === lazy], [true, false]);
    });

    for (const [name, config, options] of [
      ['split: false', {}, { split: false }],
      ['cssCodeSplit: false', { build: { cssCodeSplit: false } }, {}],
    ]) {
      test(`${name} gives one sheet`, async () => {
        const { sheets } = await build(SPLIT, config, options);
        assert.equal(sheets.length, 1);
        assert.deepEqual(sheets[0].match(/order:\d|print/g), ['order:9', 'order:1', 'order:2', 'print']);
      });
    }

    test('each page gets what it needs', async () => {
      const folder = onDisk({
        'a.html': page('a.js'),
        'b.html': page('b.js'),
        'a.js': used('order: 1', "import './shared.js';"),
        'b.js': used('order: 2', "import './shared.js';"),
        'shared.js': used('order: 3'),
      });
      const input = ['a.html', 'b.html'].map(name => path.join(folder, name));
      const { files } = await build(folder, { build: { rollupOptions: { input } } });
      const ordersOn = html => files[html].match(/assets[^"]*css/g).flatMap(name => files[name].match(/order:\d/g));
      assert.deepEqual(ordersOn('a.html').sort(), ['order:1', 'order:3']);
      assert.deepEqual(ordersOn('b.html').sort(), ['order:2', 'order:3']);
    });

    test('a module that tree shaking drops gives no CSS', async () => {
      const { css } = await build({
        'index.html': page('main.js'),
        'main.js': "import { a } from './barrel.js'; window.used = a;",
        'barrel.js': "export { useStyles as a } from './a.js'; export { useStyles as b } from './b.js';",
        'a.js': styleFile('order: 1'),
        'b.js': styleFile('order: 2'),
      });
      assert.deepEqual(css.match(/order:\d/g), ['order:1']);
    });

    test('a url() follows a relative base, from the file that wrote it', async () => {
      const { css, files } = await build(
        {
          'index.html': page('src/main.js'),
          'src/main.js': used("maskImage: 'url(./art/a b.svg#id)', backgroundImage: 'url(https://example.com/a.png)'"),
          'src/art/a b.svg': '<svg/>',
        },
        { base: './', build: { assetsInlineLimit: 0 } },
      );
      assert.ok(css.includes(`./${encodeURI(path.basename(named(files, /svg$/)[0]))}#id`), css);
      assert.ok(css.includes('https://example.com/a.png'));
    });

    test('a url() that names no file is an error', async () => {
      const { errors } = await vite.build(
        { 'entry.js': styleFile("maskImage: 'url(./gone.svg)'") },
        { version, options: { onUnknown: 'error' } },
      );
      assert.match(errors[0], /entry\.js:3:47: There is no file at `\.\/gone\.svg`, which a url\(\) names/);
    });

    test("styles see Vite's define, env files and mode", async () => {
      const { css } = await build(
        {
          '.env.staging': 'VITE_INK=teal',
          'entry.js': styleFile('color: import.meta.env.VITE_INK, order: __A__.b, gridArea: import.meta.env.MODE'),
        },
        { mode: 'staging', define: { __A__: { b: 7 } } },
      );
      assert.deepEqual(css.match(/(?<=:)\w+(?=;)/g).sort(), ['7', 'staging', 'teal']);
    });

    test("imports resolve through the project's plugins", async () => {
      const folder = onDisk({
        'entry.js': styleFile('color: ink', "import { ink } from 'brand:ink';"),
        'ink.js': "export const ink = 'teal';",
      });
      const resolveId = id => (id === 'brand:ink' ? path.join(folder, 'ink.js') : null);
      assert.match((await build(folder, { plugins: [{ name: 'brand', resolveId }] })).css, /color:teal/);
    });

    test("a package's uncompiled calls are compiled, or left for run time with a warning", async () => {
      const { css, leftCalls, warnings } = await build({
        'entry.js': "export * from 'kit';",
        'node_modules/kit/package.json': '{ "main": "index.js", "type": "module" }',
        'node_modules/kit/index.js': "export * from './a.js'; export * from './ink.js'; import './b.js';",
        'node_modules/kit/ink.js': "export const ink = 'teal';",
        'node_modules/kit/a.js': styleFile('color: ink', "import { ink } from './index.js';"),
        'node_modules/kit/b.js': styleFile('width: window.innerWidth'),
      });
      assert.match(css, /color:teal/);
      assert.deepEqual(leftCalls, ['makeStyles']);
      assert.match(warnings.join(), /kit\/b\.js:3:\d+: `window`/);
    });

    test('templates and postcssPlugins work', async () => {
      const plugin = { postcssPlugin: 'rename', Declaration: { order: node => void (node.prop = 'z-index') } };
      const entry = "import { css } from '@linaria/core'; export const a = css`order: ${2 * 3};`;";
      assert.match((await build({ 'entry.js': entry }, {}, { postcssPlugins: [plugin] })).css, /z-index: ?6/);
    });

    test('the source map of the JavaScript leads past a compiled call', async () => {
      const entry = `${styleFile('order: 1')}window.after = () => marker();`;
      const { files } = await build({ 'entry.ts': entry }, { build: { sourcemap: true } });
      const lines = files['main.js'].split('\n');
      const line = lines.findIndex(text => text.includes('marker'));
      const at = { line: line + 1, column: lines[line].indexOf('marker') };
      const original = originalPositionFor(new TraceMap(files['main.js.map']), at);
      assert.deepEqual([original.line, original.column], [4, 21]);
    });

    for (const [name, worker] of [
      ['a worker', {}],
      ['a worker that is an ES module', { format: 'es' }],
      ['a worker whose plugins list burin', { plugins: () => [burin()] }],
    ]) {
      test(`${name} gets the page's class names, and no CSS`, async () => {
        const project = {
          'index.html': page('main.js'),
          'main.js': `import { hit } from './shared.js';
            new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).postMessage(hit);`,
          'shared.js': "import { css } from 'burin'; export const hit = css`order: ${ORDER};`;",
          'worker.js': "import { hit } from './shared.js'; postMessage(hit);",
        };
        const alias = { burin: path.join(__dirname, '../../dist/esm/runtime/index.js') };
        const { files, sheets } = await build(project, { worker, define: { ORDER: '7' }, resolve: { alias } });
        const posted = [];
        vm.runInNewContext(files[named(files, /worker.*js/)[0]], { postMessage: message => posted.push(message) });
        assert.deepEqual(sheets, [`.${posted}{order:7}\n`]);
      });
    }

    const library = { lib: { entry: 'index.js', fileName: 'kit', formats: ['es', 'cjs'] } };
    const kit = { 'index.js': styleFile('order: 1', "export const more = () => import('./more.js');") };
    kit['more.js'] = styleFile('order: 2');
    const libraryConfig = { build: { ...library, rollupOptions: { external: ['@griffel/react'] } } };

    test('a library gets one sheet for all its formats and chunks', async () => {
      const { files, css } = await build(kit, libraryConfig);
      assert.deepEqual(named(files, /css$/), ['kit.css']);
      assert.deepEqual(css.match(/order:\d/g), ['order:1', 'order:2']);
      assert.match(files['kit.mjs'], /__css/);
    });

    test("an SVG that Vite inlines into a library's rules stays one url(), inserted or extracted", async () => {
      const svg = '<svg xmlns="http://www.w3.org/2000/svg"><g transform="scale(2)"/></svg>';
      const source = { 'index.js': styleFile("backgroundImage: 'url(./a.svg)'"), 'a.svg': svg };
      const { files } = await build(source, libraryConfig, { extract: false });
      const app = { 'entry.js': "import * as kit from './kit.js'; window.kit = kit;", 'kit.js': files['kit.mjs'] };
      const [inserted, extracted] = [await build(app, {}, { extract: false }), await build(app)];
      assert.deepEqual([extracted.rules, extracted.warnings], [[], []]);
      for (const { css } of [inserted, extracted]) assert.match(css, /url\(data:(\\.|[^'"()\s])*svg%3e\);/);
    });

    test('with extract: false a library keeps its rules, for the consumer to extract', async () => {
      const { files } = await build(kit, libraryConfig, { extract: false });
      assert.deepEqual(named(files, /css$/), []);
      assert.match(files['kit.mjs'], /__styles[^]*order:1/);
    });

    test("a server build renders the classes of the client's sheet", async () => {
      const folder = onDisk({
        'index.html': page('main.js'),
        'main.js': "import { render } from './app.js'; document.body.innerHTML = render();",
        'app.js': `import { createElement } from 'react';
          import { renderToString } from 'react-dom/server';
          import { Label, makeStyles, tokens } from '@fluentui/react-components';
          const useStyles = makeStyles({ root: { color: tokens.colorBrandForeground1 } });
          const App = () => createElement(Label, { className: useStyles().root });
          export const render = () => renderToString(createElement(App));`,
      });
      const { css } = await build(folder, { build: { minify: false } });
      const output = { entryFileNames: 'app.mjs' };
      const server = await build(folder, { build: { ssr: 'app.js', rollupOptions: { output } } });
      assert.deepEqual(Object.keys(server.files), ['app.mjs']);
      const { render } = await import(pathToFileURL(path.join(server.outDir, 'app.mjs')));
      const classes = render().match(/(?<= )f[a-z\d]+(?=[ "])/g);
      assert.ok(classes.length > 2 && classes.every(name => css.includes(`.${name}`)), `${classes}`);
      assert.match(css, /color:var\(--colorBrandForeground1\)/);
    });
  });
}
