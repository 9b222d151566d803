const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { gzipSync } = require('node:zlib');
const { burinExtraction, griffelExtraction } = require('../extractors');
const { files, markers } = require('../apps/routes');

async function buildApp({ folder }, { rules, plugins }) {
  const { EsbuildPlugin } = require('esbuild-loader');
  const dist = path.join(folder, 'dist');
  const stats = await promisify(require('webpack'))({
    mode: 'production',
    context: folder,
    entry: './index.js',
    output: { path: dist, clean: true },
    module: { rules },
    optimization: { minimizer: [new EsbuildPlugin({ css: true, legalComments: 'none' })] },
    performance: false,
    plugins,
  });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  const read = names => {
    const texts = extension =>
      names.filter(name => name.endsWith(extension)).map(name => fs.readFileSync(path.join(dist, name), 'utf8'));
    return { css: texts('.css'), js: texts('.js') };
  };
  return { first: read(stats.compilation.entrypoints.get('main').getFiles()), all: read(fs.readdirSync(dist)) };
}

function verify({ first, all }) {
  assert.ok(all.js.length - first.js.length >= 10, 'The routes are not lazy');
  assert.ok(first.css.join().includes(markers.at(-1)), "The first page's styles are not in its CSS");
  assert.ok(first.css.join().includes('--colorBrandBackground'), "Fluent's styles are not in the first page's CSS");
  assert.deepEqual(
    markers.filter(marker => !all.css.join().includes(marker)),
    [],
  );
  assert.equal(
    all.js.join().match(/["'`]\.[fr][a-z\d]{5,7}\{[\w-]+:/)?.[0],
    undefined,
    'A rule is still in the JavaScript',
  );
}

function sizes({ first, all }) {
  const total = (texts, encode) => texts.reduce((sum, text) => sum + encode(text).length, 0);
  const columns = Object.entries({ 'First CSS': first.css, 'First JS': first.js, 'All CSS': all.css });
  return Object.fromEntries(
    columns.flatMap(([heading, texts]) => [
      [heading, total(texts, Buffer.from)],
      [`${heading}, gzipped`, total(texts, gzipSync)],
    ]),
  );
}

module.exports = {
  title:
    'what the first page of a Fluent app with ten lazy routes loads, minified by esbuild, and the CSS of all routes',
  prepare: () => ({ folder: require('../../test/support/scratch').scratch(files) }),
  contenders: [
    { name: 'burin', run: input => buildApp(input, burinExtraction()), verify, sizes },
    { name: 'Griffel', run: input => buildApp(input, griffelExtraction()), verify, sizes },
  ],
};
