const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const esbuild = require('esbuild');
const { allExtracted } = require('../../bench/verify');
const { launch, open } = require('../support/browser');
const { copyFluent } = require('../support/fluent');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { root, writeFiles } = require('../support/scratch');
const { originOf } = require('../support/source-map');
const { serve } = require('../support/static-server');
const { read, succeed } = require('./command');

const BUILD = 'build src --out dist --css dist/css/styles.css';
const svg = id => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}"/>`;
const template = (name, before = '') =>
  `import { css } from 'burin';${before}\nexport const ${name} = css\`color: ${name};\`;`;

const LIBRARY = {
  'logo.svg': svg('outside'),
  'node_modules/icons/package.json': '{}',
  'node_modules/icons/star.svg': svg('package'),
  'src/img/a (1).svg': svg('inside'),
  'src/card.ts': `import { makeStyles, makeStaticStyles } from 'burin';
export const useCard = makeStyles({
  root: { paddingLeft: '7px', '@media (min-width: 1px)': { paddingLeft: '9px' } },
  images: { backgroundImage: 'url("./img/a (1).svg"), url(../logo.svg?v=1#top), url(~icons/star.svg)' },
});
export const useFonts = makeStaticStyles('@import url(./fonts.css);');`,
  'src/fonts.css': 'body { margin: 3px }',
  'src/red.ts': template('red', "import './tan.js';"),
  'src/tan.ts': template('tan'),
  'src/index.ts': "export * from './card';\nexport * from './red';\nexport * from './tan';",
};

test('a library built with --css is styled in Chromium, and inserts nothing', async t => {
  const folder = onDisk(LIBRARY);
  succeed(folder, BUILD);
  const app = `import { useCard, red, tan } from './dist/index';
    const { root, images } = useCard({ dir: 'ltr' });
    document.body.className = [root, images, red, tan].join(' ');`;
  const alias = { burin: path.join(root, 'dist/src/runtime/index.js') };
  esbuild.buildSync({
    stdin: { contents: app, resolveDir: folder },
    alias,
    bundle: true,
    outfile: path.join(folder, 'dist/app.js'),
  });
  writeFiles(folder, {
    'dist/index.html': '<link rel="stylesheet" href="css/styles.css"><body><script src="app.js"></script>',
  });
  const [browser, server] = await Promise.all([launch(), serve(path.join(folder, 'dist'))]);
  t.after(() => Promise.all([browser.close(), server.close()]));
  const page = await open(browser, server.url);
  const { backgroundImage, ...style } = await page.evaluate(() => {
    const { paddingLeft, color, marginTop, backgroundImage } = getComputedStyle(document.body);
    return { paddingLeft, color, marginTop, backgroundImage, sheets: document.styleSheets.length };
  });
  assert.deepEqual(style, { paddingLeft: '9px', color: 'rgb(255, 0, 0)', marginTop: '3px', sheets: 1 });
  const urls = [...backgroundImage.matchAll(/url\("(.*?)"\)/g)].map(([, url]) => new URL(url));
  assert.deepEqual(
    urls.map(url => read(folder, `dist${decodeURIComponent(url.pathname)}`)),
    ['inside', 'outside', 'package'].map(svg),
  );
  assert.equal(urls[1].search + urls[1].hash, '?v=1#top');
  assert.doesNotMatch(read(folder, 'dist/app.js'), /padding-left:/);
});

test('the same sources give the same bytes in any folder, and the map finds each rule', () => {
  const config = {
    'burin.config.js': `module.exports = { postcssPlugins: [{ postcssPlugin: 'px', Declaration(node) { node.value = node.value.replace('7px', '8px'); } }] };`,
  };
  const entries = Object.entries({ ...LIBRARY, ...config });
  const folders = [
    onDisk(Object.fromEntries(entries)),
    path.join(
      onDisk(Object.fromEntries(entries.reverse().map(([name, text]) => [`a b/é#1/${name}`, text]))),
      'a b/é#1',
    ),
  ];
  const outputs = folders.map(folder => (succeed(folder, BUILD), readFiles(path.join(folder, 'dist'))));
  const texts = outputs.map(files => Object.entries(files).map(([name, bytes]) => [name, String(bytes)]));
  assert.deepEqual(texts[0], texts[1]);
  const { source, line } = originOf(
    'padding-left:8px',
    String(outputs[0]['css/styles.css']),
    String(outputs[0]['css/styles.css.map']),
  );
  assert.deepEqual([source, line], ['../../src/card.ts', 3]);
});

test('rules follow the order in which modules run, from the index first', () => {
  const folder = onDisk({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/aqua.ts': template('aqua'),
    'src/blue.ts': template('blue', "import '@/tan';"),
    'src/index.ts':
      "// import './aqua';\nimport type { A } from './aqua';\nimport './red';\nexport * from './blue.js';",
    'src/red/index.ts': template('red'),
    'src/tan.tsx': "import { styled } from 'burin/react';\nexport const Tan = styled.p`color: tan;`;",
  });
  succeed(folder, BUILD);
  assert.deepEqual(read(folder, 'dist/css/styles.css').match(/(?<=color: ?)\w+/g), ['red', 'tan', 'blue', 'aqua']);
});

test('extracting an earlier build gives the rules that extracting its sources does', () => {
  const folder = onDisk({ 'src/a.png': '', 'src/a.js': styleFile("color: 'red', backgroundImage: 'url(./a.png)'") });
  succeed(folder, 'build src --out lib');
  succeed(folder, 'build lib --out twice --css twice/a.css');
  succeed(folder, 'build src --out once --css once/a.css');
  assert.match(read(folder, 'twice/a.css'), /url\(a\.png\)/);
  assert.equal(read(folder, 'twice/a.css'), read(folder, 'once/a.css'));
  assert.doesNotMatch(read(folder, 'twice/a.js'), /color:red/);
});

test("all of Fluent's styles, raw and precompiled, go into one sheet", () => {
  const { folder, files } = copyFluent();
  assert.equal(files.length, 217);
  succeed(folder, 'build . --out dist --css dist/fluent.css');
  const css = read(folder, 'dist/fluent.css');
  allExtracted(
    files.map(file => read(folder, `dist/${file}`)),
    css,
  );
  allExtracted(
    files.map(file => read(folder, `dist/${file.replace('.raw', '')}`)),
    css,
  );
  assert.ok(!read(folder, 'dist/fluent.css.map').includes(folder));
});
