const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { buildApp } = require('../support/app-build');
const { launch, open } = require('../support/browser');
const { assertSameStyles, computedStyles, withoutSpelling } = require('../support/computed-styles');
const { root } = require('../support/scratch');
const { serve } = require('../support/static-server');
const vite = require('../support/vite');

const GALLERY = path.join(root, 'fixtures/apps/gallery');

async function bundled(bundler) {
  const config = { mode: 'production', ...(bundler === 'webpack' && { optimization: { minimize: false } }) };
  return serve(await buildApp(GALLERY, { bundler, entry: { index: './index.tsx' }, extract: true, config }));
}

async function builtByVite(version) {
  const build = {
    minify: false,
    cssMinify: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: Infinity,
    reportCompressedSize: false,
  };
  const { errors, outDir, sheets } = await vite.build(GALLERY, { version, config: { build } });
  assert.deepEqual(errors, []);
  assert.ok(sheets.length >= 3, 'Each lazy chunk has a sheet.');
  return serve(outDir);
}

const servedByVite = version => vite.develop(GALLERY, { version, config: { build: { assetsInlineLimit: 0 } } });

const HOSTS = {
  Rspack: () => bundled('rspack'),
  'Vite 8': () => builtByVite('vite'),
  "Vite 8's dev server": () => servedByVite('vite'),
  'Vite 7': () => builtByVite('vite7'),
  "Vite 7's dev server": () => servedByVite('vite7'),
};

let browser;
let expected;

/** The computed styles at first, and after the lazy chunks have loaded in each order. */
async function states(server) {
  const found = [];
  for (const [query, width, panels] of [
    ['', 1100, ['orders', 'reports']],
    ['?dir=rtl', 500, ['reports', 'orders']],
  ]) {
    const page = await open(browser, server.url + query, { viewport: { width, height: 900 } });
    await page.waitForSelector('main');
    if (found.length === 0) found.push(await computedStyles(page));
    for (const name of panels) {
      await page.getByTestId(`load-${name}`).dispatchEvent('click');
      await page.getByTestId(name).waitFor();
    }
    await page.getByTestId('orders').hover();
    found.push(await computedStyles(page));
    assert.equal(await page.locator('style[data-make-styles-bucket]').count(), 0, 'Rules were inserted at run time.');
    assert.deepEqual(page.problems, []);
    await page.close();
  }
  return found;
}

async function statesUnder(start) {
  const server = await start();
  return states(server).finally(() => server.close());
}

before(async () => {
  browser = await launch();
  expected = await statesUnder(() => bundled('webpack'));
});
after(() => browser?.close());

/** Each bundler has its own folder and hash for an asset, and Vite's minifier respells a custom property's colour. */
const normalize = (value, property) =>
  withoutSpelling(value, property)
    .replace(/url\("[^"]*\/(\w+)[\w-]*\.svg"\)/, '$1.svg')
    .replace('#0000ff80', 'rgba(0,0,255,.5)');

for (const [name, start] of Object.entries(HOSTS)) {
  test(`the gallery has the same computed styles under ${name} as under webpack, lazy chunks included`, async () => {
    (await statesUnder(start)).forEach((styles, index) => assertSameStyles(styles, expected[index], { normalize }));
  });
}
