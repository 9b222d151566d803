const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { assertSameStyles, computedStyles, withoutSpelling } = require('../support/computed-styles');
const { appFrom, BUNDLERS, edit, skipTypeCheck } = require('./app');
const { navigate, serveBuild } = require('./site');

const ROUTES = { '': ['Jobs', 'button'], inks: ['Inks', '.fui-Badge'], queue: ['Queue', 'main .fui-ProgressBar'] };

function example(isTypeChecked) {
  const folder = appFrom('examples/next-app');
  if (!isTypeChecked) skipTypeCheck(folder);
  return folder;
}

async function stylesOf(page, selector) {
  await page.waitForSelector(selector);
  await page.mouse.move(0, 700);
  await page.evaluate(() => document.activeElement.blur());
  return computedStyles(page);
}

describe('examples/next-app', () => {
  const plain = serveBuild('turbopack', () => {
    const folder = example();
    edit(folder, 'next.config.mjs', 'withBurin(config)', 'config');
    return folder;
  });
  const expected = {};
  async function assertAsPlain(page, route) {
    const [, selector] = ROUTES[route];
    if (!expected[route]) {
      const oracle = await plain.open(route);
      // Streamed content hydrates later than the rest.
      await oracle.waitForSelector(selector, { state: 'attached' });
      await oracle.waitForFunction(() =>
        [...document.querySelectorAll('nav, aside')].every(item => getComputedStyle(item).display === 'flex'),
      );
      expected[route] = await stylesOf(oracle, selector);
    }
    assertSameStyles(await stylesOf(page, selector), expected[route], { normalize: withoutSpelling });
    assert.equal(await page.locator('[data-make-styles-bucket]').count(), 0);
  }

  for (const bundler of BUNDLERS) {
    describe(`under ${bundler}, beside the same app with no style tool`, () => {
      const site = serveBuild(bundler, () => example(bundler === 'turbopack'));

      test('each route looks the same, and inserts no style', async () => {
        for (const route of Object.keys(ROUTES)) {
          const page = await site.open(route);
          await assertAsPlain(page, route);
          assert.deepEqual(page.problems, []);
        }
      });

      test('each route looks the same after moving to it', async () => {
        const page = await site.open('');
        for (const route of ['inks', 'queue', '']) {
          assert.ok(await navigate(page, ...ROUTES[route]));
          await assertAsPlain(page, route);
        }
      });

      test('streamed content looks the same before it hydrates', async () => {
        await assertAsPlain(await site.openUnhydrated('queue'), 'queue');
      });

      test('the routes look the same with JavaScript off', async () => {
        for (const route of ['', 'inks']) await assertAsPlain(await site.openWithoutScripts(route), route);
      });

      test('the scripts have no rules, and the sheet has none of components that are not used', () => {
        assert.doesNotMatch(site.shipped('.js'), /\.f\w+\{(padding-left|background-color):/);
        assert.doesNotMatch(site.shipped('.css'), /--fui-Slider/);
      });
    });
  }
});
