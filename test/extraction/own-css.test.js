const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { BurinPlugin } = require('burin/webpack');
const { launch, open } = require('../support/browser');
const { bundlerOf } = require('../support/bundlers');
const { saveFiles } = require('../support/edits');
const { onDisk } = require('../support/project');
const { serve } = require('../support/static-server');
const { backdate, watch } = require('../support/webpack');

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const styled = (id, color, more = '') => `import './${id}.css';
import { makeResetStyles } from '@griffel/core';
const className = '${id} ' + makeResetStyles({ color: '${color}' })({ dir: 'ltr' });
document.getElementById('${id}').className = className;
if (import.meta.webpackHot) import.meta.webpackHot.accept();
${more}`;

/** So many that a lazy sheet does better to give its reset to the entry than to repeat them. */
const CONFLICTING = `import { makeStyles } from '@griffel/core';
window.conflicting = makeStyles({ ${Array.from({ length: 9 }, (_, index) => `s${index}: { color: '#99${index}' }`)} });`;

const PROJECT = {
  'main.js': styled('main', 'rgb(1, 1, 1)', `${CONFLICTING} window.ready = import('./lazy.js');`),
  'client.js':
    'window.update = async hash => { while (__webpack_hash__ !== hash) await import.meta.webpackHot.check(true); };',
  'lazy.js': styled('lazy', 'rgb(2, 2, 2)'),
  'main.css': '.main { color: red; order: 1; }',
  'lazy.css': '.lazy { order: 2; }',
};

const READ = 'ready.then(() => [main, lazy].map(e => getComputedStyle(e)).map(s => `${s.color} ${s.order}`))';

/** Builds with the documented config and a rule for CSS, in watch mode, and opens the page. */
async function start(t, { bundler = 'webpack', use, hashed, hot }) {
  const { bundle, CssPlugin } = bundlerOf({ bundler });
  const folder = onDisk(PROJECT);
  backdate(folder);
  const out = path.join(folder, 'out');
  const loaders = use?.map(name => (name === 'extract' ? CssPlugin.loader : require.resolve(name)));
  const compiler = bundle({
    mode: 'development',
    devtool: false,
    context: folder,
    entry: ['./client.js', './main.js'],
    output: { path: out, ...(hashed && { filename: '[name].[contenthash].js' }) },
    module: {
      rules: [
        { test: /\.js$/, include: folder, loader: require.resolve('burin/loader') },
        use && { test: /\.css$/, use: loaders },
      ],
    },
    plugins: [new CssPlugin(), new BurinPlugin(), hot && new bundle.HotModuleReplacementPlugin()],
  });
  const builds = watch(compiler, stats => ({
    ...stats.toJson({ all: false, errors: true, entrypoints: true, hash: true }),
    css: Object.keys(stats.compilation.assets)
      .flatMap(name => (name.endsWith('.css') ? fs.readFileSync(path.join(out, name), 'utf8') : []))
      .join(''),
  }));
  t.after(builds.close);
  const first = await builds.next();
  assert.deepEqual(first.errors, []);
  const tags = first.entrypoints.main.assets.map(({ name }) =>
    name.endsWith('.css') ? `<link rel="stylesheet" href="${name}">` : `<script defer src="${name}"></script>`,
  );
  fs.writeFileSync(path.join(out, 'index.html'), `<!doctype html>${tags.join('')}<p id="main"><p id="lazy">`);
  const server = await serve(out);
  t.after(server.close);
  const page = await open(browser, server.url);
  async function edit(files, color) {
    await builds.ready();
    saveFiles(folder, files);
    let next = await builds.next();
    while (!next.css.includes(color)) next = await builds.next();
    await page.route('**/*', route => route.fulfill({ path: out + new URL(route.request().url()).pathname }));
    return next;
  }
  return { page, first, edit };
}

for (const [name, settings] of Object.entries({
  "webpack's built-in CSS support": {},
  'css-loader and mini-css-extract-plugin': { use: ['extract', 'css-loader'] },
  'style-loader': { use: ['style-loader', 'css-loader'] },
  'style-loader under Rspack': { bundler: 'rspack', use: ['style-loader', 'css-loader'] },
})) {
  test(`burin's rules follow the app's own CSS, with ${name}`, async t => {
    const { page } = await start(t, settings);
    assert.deepEqual(await page.evaluate(READ), ['rgb(1, 1, 1) 1', 'rgb(2, 2, 2) 2']);
    assert.deepEqual(page.problems, []);
  });
}

test("the hash of a file of built-in CSS covers burin's rules", async t => {
  const { first, edit } = await start(t, { hashed: true });
  const sheetOf = ({ entrypoints }) => entrypoints.main.assets.find(({ name }) => name.endsWith('.css')).name;
  const next = await edit({ 'main.js': PROJECT['main.js'].replace('1, 1, 1', '3, 3, 3') }, '3, 3, 3');
  assert.notEqual(sheetOf(next), sheetOf(first));
});

test("a hot update brings a lazy chunk's rule that moved to the entry's built-in CSS", async t => {
  const { page, edit } = await start(t, { hot: true });
  await page.evaluate(READ);
  const { hash } = await edit({ 'lazy.js': styled('lazy', 'rgb(4, 4, 4)') }, '4, 4, 4');
  await page.evaluate(`update('${hash}')`);
  assert.deepEqual(await page.evaluate(READ), ['rgb(1, 1, 1) 1', 'rgb(4, 4, 4) 2']);
  assert.match(await page.evaluate("fetch('main.css').then(response => response.text())"), /4, 4, 4/);
  assert.deepEqual(page.problems, []);
});
