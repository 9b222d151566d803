const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const burin = require('burin/esbuild');
const esbuild = require('esbuild');
const { saveFiles } = require('../support/edits');
const { build, optionsFor } = require('../support/esbuild');
const { EVENT_LIMIT } = require('../support/patience');
const { onDisk, styleFile } = require('../support/project');
const { writeFiles } = require('../support/scratch');
const { originIn } = require('../support/source-map');

const SHAKEN = { treeShaking: true, ignoreAnnotations: false };
const APP = {
  'entry.js': "export * from './card'; import './own.css';",
  'card.js': styleFile('color: ink', "import { ink } from './ink';"),
  'ink.js': "export const ink = 'red';",
  'own.css': 'p { margin: 0 }',
};
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

const namesOf = ({ files }, ending) => Object.keys(files).filter(name => name.endsWith(ending));

test("with `write: false` and minifying, one file has the app's own CSS and then the rules", async () => {
  const result = await build(APP, { config: { write: false, minify: true, metafile: true } });
  assert.deepEqual(result.sheets, ['p{margin:0}.fe3e8s9{color:red}\n']);
  assert.deepEqual(fs.readdirSync(result.outdir), []);
  assert.doesNotMatch(result.files['main.js'], /color:/);
  assert.match(Object.values(result.metafile.outputs).find(output => output.entryPoint).cssBundle, /main\.css$/);
});

test("the sheet's name follows its content where the user's names do", async () => {
  const nameWith = async css => {
    const files = {
      'entry.js': "import './all';",
      'all.js': `import { css } from '@linaria/core'; css\`:global() { p { ${css} } }\`;`,
    };
    return `${namesOf(await build(files, { config: { entryNames: 'app/[name]-[hash]' } }), '.css')}`;
  };
  const [first, again, other] = [await nameWith('order: 1'), await nameWith('order: 1'), await nameWith('order: 2')];
  assert.match(first, /^app\/main-\w{8}\.css$/);
  assert.equal(again, first);
  assert.notEqual(other, first);
});

test('each entry has one sheet, with the rules of its lazy modules and none of dead ones', async () => {
  const files = {
    'a.js': "export { useOne } from './all'; export const load = () => import('./lazy');",
    'b.js': "export { useStyles } from './Two';",
    'all.js': ['One', 'Dead'].map(name => `export { useStyles as use${name} } from './${name}';`).join('\n'),
    'One.js': styleFile('order: 1'),
    'Two.js': styleFile('order: 2'),
    'Dead.js': styleFile('order: 3'),
    'lazy.js': styleFile('order: 4'),
    'package.json': '{ "sideEffects": false }',
  };
  for (const splitting of [false, true]) {
    const config = { ...SHAKEN, entryPoints: ['a.js', 'b.js'], format: 'esm', splitting };
    const ordersIn = ({ files }) =>
      Object.fromEntries(namesOf({ files }, '.css').map(name => [name, `${files[name].match(/(?<=order: )\d/g)}`]));
    assert.deepEqual(ordersIn(await build(files, { config })), { 'a.css': '1,4', 'b.css': '2' });
    assert.deepEqual(ordersIn(await build(files, { config, options: { split: false } })), {
      'a.css': '1,4,2',
      'b.css': '1,4,2',
    });
  }
});

test('an entry gets its sheet as CommonJS, inside a package, as text, and from a plugin', async () => {
  const virtual = {
    name: 'virtual',
    setup({ onResolve, onLoad, initialOptions }) {
      onResolve({ filter: /^virtual$/ }, () => ({ path: 'start', namespace: 'made' }));
      onLoad({ filter: /./, namespace: 'made' }, () => ({
        contents: "import './card';",
        resolveDir: initialOptions.absWorkingDir,
      }));
    },
  };
  const folder = onDisk({
    ...APP,
    'old.js': "module.exports = require('./card');",
    'node_modules/kit/start.js': "import '../../card';",
  });
  for (const config of [
    { entryPoints: ['old.js'] },
    { entryPoints: ['node_modules/kit/start.js'] },
    { entryPoints: [], stdin: { contents: "import './card';", resolveDir: folder } },
    { entryPoints: ['virtual'], plugins: [virtual] },
  ]) {
    const { sheets, errors, warnings } = await build(folder, { config });
    assert.deepEqual([...errors, ...warnings], []);
    assert.match(`${sheets}`, /color: red/, JSON.stringify(config));
  }
});

test('source maps lead from the script and the sheet to what was written', async () => {
  const { files } = await build(
    { ...APP, 'card.js': `${APP['card.js']}export const after = 'here';` },
    { config: { sourcemap: true } },
  );
  assert.equal(originIn(files, 'main.js', '"here"'), 'card.js:4');
  assert.equal(originIn(files, 'main.css', '.fe3e8s9'), 'card.js:3');
  assert.equal(originIn(files, 'main.css', 'margin'), 'own.css:1');
  assert.ok(JSON.parse(files['main.js.map']).sourcesContent.some(text => text.includes('makeStyles({')));
});

test("an image follows the user's loader, and is a file where that would give no URL", async () => {
  const files = {
    'entry.js': styleFile("maskImage: 'url(\"./a dot.svg#x\")', cursor: 'url(/served.png), auto'"),
    'a dot.svg': SVG,
  };
  const withLoader = loader => build(files, { config: { loader, assetNames: 'media/[name]-[hash]' } });
  assert.match((await withLoader({ '.svg': 'dataurl' })).css, /url\(['"]*data:image\/svg\+xml/);
  for (const loader of [{ '.svg': 'file' }, { '.svg': 'text' }, {}]) {
    const result = await withLoader(loader);
    const [name] = namesOf(result, '.svg');
    assert.equal(result.files[name], SVG);
    assert.ok(result.css.includes(`url("/static/${name}#x")`), result.css);
    assert.ok(result.css.includes('url(/served.png)'));
  }
});

test('a style that imports an image as text is left for run time', async () => {
  const files = {
    'entry.js': styleFile('content: JSON.stringify(dot)', "import dot from './dot.svg';"),
    'dot.svg': SVG,
  };
  const { warnings, leftCalls } = await build(files, { config: { loader: { '.svg': 'text' } } });
  assert.match(`${warnings}`, /dot\.svg', whose value another loader makes/);
  assert.deepEqual(leftCalls, ['makeStyles']);
});

test('the dev server serves the rules from memory, and follows an edit', async () => {
  const folder = onDisk(APP);
  const context = await esbuild.context(optionsFor(folder, { config: { write: false } }));
  try {
    const { port } = await context.serve({ host: '127.0.0.1', port: 0 });
    const sheet = async () => (await fetch(`http://127.0.0.1:${port}/main.css`)).text();
    assert.match(await sheet(), /margin: 0[^]*color: red/);
    writeFiles(folder, { 'ink.js': "export const ink = 'tan';" });
    await context.rebuild();
    assert.match(await sheet(), /margin: 0[^]*color: tan/);
  } finally {
    await context.dispose();
  }
});

test('in watch mode, an edit in the middle of a build starts another', { timeout: EVENT_LIMIT }, async () => {
  const folder = onDisk(APP);
  const options = optionsFor(folder, { config: { write: false } });
  const isRight = new Promise(resolve =>
    options.plugins.push({
      name: 'edit',
      setup({ onEnd, onLoad, initialOptions }) {
        // Only the analysis build, which has read the token by now, asks for a metafile.
        onLoad(
          { filter: /ink\.js$/ },
          () => void (initialOptions.metafile || saveFiles(folder, { 'ink.js': "export const ink = 'tan';" })),
        );
        onEnd(({ outputFiles }) => void (outputFiles.some(({ text }) => text.includes('color: tan')) && resolve(true)));
      },
    }),
  );
  const context = await esbuild.context(options);
  await context.watch();
  assert.ok(await isRight.finally(() => context.dispose()));
});

const replacing = (name, filter, from, to) => ({
  name,
  setup: ({ onLoad }) =>
    onLoad({ filter }, ({ path: file }) => ({ contents: fs.readFileSync(file, 'utf8').replace(from, to) })),
});

test("a later plugin's work on a style file and on the entry is kept, and it ends once", async () => {
  const events = [];
  const log = {
    name: 'log',
    setup: ({ onStart, onEnd }) => (onStart(() => void events.push('start')), onEnd(() => void events.push('end'))),
  };
  const plugins = [replacing('babel', /\.js$/, /$/, '\nconsole.log("seen");'), log];
  const { css, files, warnings } = await build(APP, { config: { plugins } });
  assert.match(css, /color: red/);
  assert.equal(files['main.js'].match(/"seen"/g).length, 3);
  assert.deepEqual({ events, warnings }, { events: ['start', 'end'], warnings: [] });
});

test('burin works inside another plugin', async () => {
  const plugins = [{ name: 'preset', setup: build => burin().setup(build) }];
  const { outputFiles } = await esbuild.build({ ...optionsFor(onDisk(APP), {}), write: false, plugins });
  assert.match(outputFiles.find(file => file.path.endsWith('.css')).text, /color: red/);
});

test('a plugin that loads a file before burin can is named, with what to do', async () => {
  const after = async filter => {
    const options = { ...optionsFor(onDisk(APP), {}), plugins: [replacing('babel', filter, '', ''), burin()] };
    return esbuild.build(options).catch(failure => failure);
  };
  assert.match((await after(/card\.js$/)).warnings[0].text, /loads card\.js before burin can.*Put `burin\(\)` first/);
  assert.match((await after(/entry\.js$/)).errors[0].text, /entry\.js before burin can, so it has no stylesheet/);
});

test('with `extract: false`, or with no bundle, the rules stay in the script', async () => {
  for (const settings of [
    { options: { extract: false } },
    { config: { bundle: false, external: [], alias: undefined } },
  ]) {
    const { sheets, files } = await build({ ...APP, 'entry.js': APP['card.js'] }, settings);
    assert.deepEqual(sheets, []);
    assert.match(files['main.js'], /\.fe3e8s9\{color:red;\}/);
  }
  const { errors } = await build(APP, {
    options: { extract: true },
    config: { bundle: false, external: [], alias: undefined },
  });
  assert.match(`${errors}`, /needs `bundle`/);
});

test("a mistake has its place, and esbuild's own errors come once", async () => {
  const folder = onDisk({ 'entry.js': styleFile('width: innerWidth'), 'broken.js': "import './absent';" });
  const failure = settings => esbuild.build(optionsFor(folder, settings)).then(assert.fail, ({ errors }) => errors);
  const [{ location, text }] = await failure({ options: { onUnknown: 'error' } });
  assert.deepEqual([location.file, location.line], ['entry.js', 3]);
  assert.match(text, /innerWidth/);
  assert.equal((await failure({ config: { entryPoints: [path.join(folder, 'broken.js')] } })).length, 1);
});
