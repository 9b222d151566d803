const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const { launch, open } = require('../support/browser');
const rollup = require('../support/rollup');
const webpack = require('../support/webpack');
const { serve } = require('../support/static-server');
const vite = require('../support/vite');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const main = `import { createDOMRenderer, makeStyles } from '@griffel/core';
const options = { dir: 'ltr', renderer: createDOMRenderer() };
const { a } = makeStyles({ a: { '::before': { content: '"→ é\\\\😀"' }, '::after': { color: 'red' } } })(options);
document.body.className = a;`;

async function seenIn(t, folder) {
  const server = await serve(folder, { charset: false });
  t.after(server.close);
  const page = await open(browser, server.url);
  await page.waitForSelector('body[class]', { state: 'attached' });
  return page.evaluate(() => getComputedStyle(document.body, '::before').content);
}

test("text outside ASCII survives a page that names no charset, in Rolldown's sheet", async t => {
  const html =
    '<!doctype html><link rel="stylesheet" href="styles.css"><body><script type="module" src="main.js"></script>';
  const emitPage = {
    name: 'page',
    buildEnd() {
      this.emitFile({ type: 'asset', fileName: 'index.html', source: html });
    },
  };
  const config = { input: { main: './main.js' }, external: [], plugins: [emitPage] };
  const settings = { bundler: 'rolldown', config, output: { format: 'es' } };
  const { dir } = await rollup.build({ 'entry.js': '', 'main.js': main }, settings);
  assert.equal(await seenIn(t, dir), '"→ é😀"');
});

test("and in Vite's", async t => {
  const { outDir } = await vite.build({
    'main.js': main,
    'index.html': '<!doctype html><body><script type="module" src="/main.js"></script>',
  });
  assert.equal(await seenIn(t, outDir), '"→ é😀"');
});

for (const bundler of ['webpack', 'rspack']) {
  test(`and in ${bundler}'s`, async t => {
    const { files } = await webpack.build(
      { 'entry.js': main },
      { bundler, extract: true, run: false, config: { externals: {} } },
    );
    const html =
      '<!doctype html><link rel="stylesheet" href="main.css"><body><script type="module" src="main.js"></script>';
    assert.equal(await seenIn(t, { ...files, 'index.html': html }), '"→ é😀"');
  });
}
