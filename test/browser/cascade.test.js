const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, test } = require('node:test');
const CssMinimizerPlugin = require('css-minimizer-webpack-plugin');
const { buildApp } = require('../support/app-build');
const { launch, open } = require('../support/browser');
const { assertSameStyles, computedStyles, withoutSpelling } = require('../support/computed-styles');
const { readFiles } = require('../support/project');
const { root } = require('../support/scratch');
const { serve } = require('../support/static-server');

const GALLERY = path.join(root, 'fixtures/apps/gallery');
const WIDE = { width: 1100, height: 900 };
const NARROW = { width: 500, height: 900 };

// This one pass respells a gradient's `0%` as `0`, which looks the same but computes to `0px`.
const minifier = new CssMinimizerPlugin({
  parallel: false,
  minimizerOptions: { preset: ['default', { convertValues: false }] },
});

const outputs = {};
const servers = {};
let browser;

async function buildGallery(settings, minimizer = []) {
  const config = { mode: 'production', optimization: { minimizer } };
  return readFiles(
    await buildApp(GALLERY, { entry: { index: './index.tsx', bare: './bare.tsx' }, config, ...settings }),
  );
}

/** A plugin that keeps each sheet as it is before minifiers run, which saves building Fluent once more. */
const keepSheetsIn = sheets => compiler =>
  compiler.hooks.thisCompilation.tap('keep', compilation => {
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE - 1;
    compilation.hooks.processAssets.tap({ name: 'keep', stage }, assets => {
      for (const name in assets) if (name.endsWith('.css')) sheets[name] = assets[name].buffer();
    });
  });

before(async () => {
  const plainSheets = {};
  outputs.griffel = await buildGallery({ use: [] });
  outputs.minified = await buildGallery({ extract: true, pluginOptions: { split: { minSize: 0 } } }, [
    keepSheetsIn(plainSheets),
    minifier,
  ]);
  outputs.extracted = { ...outputs.minified, ...plainSheets };
  for (const [name, files] of Object.entries(outputs)) servers[name] = await serve(files);
  servers.strict = await serve(outputs.extracted, { headers: { 'content-security-policy': "style-src 'self'" } });
  browser = await launch();
});

after(() => Promise.all([browser, ...Object.values(servers)].map(resource => resource?.close())));

async function visit(t, server, address = '', options = { viewport: WIDE }) {
  const page = await open(browser, server.url + address, options);
  t.after(() => page.close());
  await page.waitForSelector('main');
  return page;
}

async function load(page, names) {
  for (const name of names) {
    await page.getByTestId(`load-${name}`).dispatchEvent('click');
    await page.getByTestId(name).waitFor();
  }
}

/** Opens the three builds. The function that it returns does one thing to each, and then compares them. */
async function sideBySide(t, address, options) {
  const builds = [servers.griffel, servers.extracted, servers.minified];
  const pages = await Promise.all(builds.map(server => visit(t, server, address, options)));
  return (state, act = () => {}) =>
    t.test(state, async () => {
      const [griffel, extracted, minified] = await Promise.all(
        pages.map(async page => {
          await act(page);
          return computedStyles(page);
        }),
      );
      assertSameStyles(extracted, griffel);
      assertSameStyles(minified, griffel, { normalize: withoutSpelling });
      assert.deepEqual(
        pages.flatMap(page => page.problems),
        [],
      );
    });
}

const point = (hovered, focused) => async page => {
  // A key press makes the browser and Fluent show focus.
  await page.keyboard.press('Tab');
  await page.getByTestId(focused).focus();
  await page.getByTestId(hovered).hover({ force: true });
};

test('left to right, extracted and minified CSS give the computed styles of Griffel at run time', async t => {
  const compare = await sideBySide(t);
  await compare('at rest');
  await compare('with an app style hovered and focused', point('box', 'box'));
  await compare('with a restyled button hovered and an input focused', point('button', 'input'));
  await compare('with a tab hovered and the selected one focused', point('tab', 'selected-tab'));
  await compare('after orders and then reports load', page => load(page, ['orders', 'reports']));
  await compare('in forced colours, with a button hovered and a switch focused', async page => {
    await page.emulateMedia({ forcedColors: 'active' });
    await point('primary', 'switch')(page);
  });
  await compare('in a narrow window, with a lazy panel hovered', async page => {
    await page.emulateMedia({ forcedColors: 'none' });
    await page.setViewportSize(NARROW);
    await point('orders', 'link')(page);
  });
});

test('right to left, extracted and minified CSS give the computed styles of Griffel at run time', async t => {
  const compare = await sideBySide(t, '?dir=rtl', { viewport: NARROW });
  await compare('at rest in a narrow window');
  await compare('after reports and then orders load, in a wide window', async page => {
    await page.setViewportSize(WIDE);
    await load(page, ['reports', 'orders']);
  });
  await compare('with a checkbox hovered and a slider focused', point('checkbox', 'slider'));
  await compare('in forced colours, with the selected tab hovered and a button focused', async page => {
    await page.emulateMedia({ forcedColors: 'active' });
    await point('selected-tab', 'button')(page);
  });
});

test("the gallery shows over 20 Fluent components with no <style> but the provider's", async t => {
  const page = await visit(t, servers.extracted);
  await load(page, ['orders', 'reports']);
  const components = new Set((await page.content()).match(/(?<=[" ])fui-[A-Z][A-Za-z]+(?=[" ])/g));
  assert.ok(components.size > 20, [...components].join());
  const ids = await page.$$eval('style', elements => elements.map(element => element.id));
  assert.match(ids.join(), /^fui-FluentProvider[^,]*$/);
});

test('the page to compare with gets its styles at run time', async t => {
  const page = await visit(t, servers.griffel);
  assert.equal(await page.locator('link[rel=stylesheet]').count(), 0);
  assert.ok((await page.locator('style[data-make-styles-bucket]').count()) > 5);
});

test('the minified sheets are smaller, so the minifier saw the extracted rules', () => {
  for (const name of ['index.css', 'orders.css', 'reports.css']) {
    assert.ok(outputs.minified[name].length < outputs.extracted[name].length, name);
  }
});

test("a lazy chunk's sheet loads with that chunk", async t => {
  const page = await visit(t, servers.extracted);
  const sheets = () => page.$$eval('link[rel=stylesheet]', links => links.map(link => link.getAttribute('href')));
  assert.ok(!(await sheets()).includes('/orders.css'));
  await load(page, ['orders']);
  assert.ok((await sheets()).includes('/orders.css'));
  assert.ok(!(await sheets()).includes('/reports.css'));
});

test("a page without the provider works under style-src 'self'", async t => {
  const pages = await Promise.all([servers.strict, servers.griffel].map(server => visit(t, server, 'bare.html')));
  await Promise.all(pages.map(page => load(page, ['reports', 'orders'])));
  const [strict, griffel] = await Promise.all(pages.map(computedStyles));
  assertSameStyles(strict, griffel);
  assert.equal(await pages[0].locator('style').count(), 0);
  assert.deepEqual(pages[0].problems, []);
});
