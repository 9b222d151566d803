const assert = require('node:assert/strict');
const { test } = require('node:test');
const { assertSameStyles, computedStyles } = require('../support/computed-styles');
const { assertImage, navigate, repeatedRules, styleOf } = require('./site');

const BRAND = 'rgb(0, 90, 120)';

/** What holds for examples/next-app under each bundler. */
function testExample(site) {
  test('the example is styled with JavaScript off', async () => {
    const page = await site.openWithoutScripts('');
    assert.equal(await styleOf(page, 'body', 'marginTop'), '0px');
    assert.equal(await styleOf(page, 'h1', 'color'), BRAND);
    assert.equal(await styleOf(page, 'main', 'paddingLeft'), '40px');
    assert.equal(await styleOf(page, 'nav', 'columnGap'), '16px');
    assert.equal(await styleOf(page, 'button', 'backgroundColor'), BRAND);
    assert.equal(await styleOf(page, 'button', 'minWidth'), '96px');
  });

  test('the example hydrates with no error and no rule twice', async () => {
    const page = await site.open('');
    await page.getByText('Printed: 0').click();
    await page.getByText('Printed: 1').waitFor();
    assert.deepEqual(await repeatedRules(page), []);
    assert.deepEqual(page.problems, []);
  });

  test("the example's second route looks the same after client navigation as when loaded", async () => {
    const [page, loaded] = [await site.open(''), await site.open('inks')];
    assert.ok(await navigate(page, 'Inks', '.fui-Badge'));
    await page.mouse.move(0, 700);
    await page.getByRole('link', { name: 'Inks' }).blur();
    assert.equal(await styleOf(page, 'main p', 'color'), BRAND);
    assert.equal(await styleOf(page, 'main', 'paddingLeft'), '40px');
    assert.equal(await styleOf(page, '.fui-Badge', 'backgroundColor'), 'rgb(190, 40, 90)');
    assertSameStyles(await computedStyles(page), await computedStyles(loaded));
    assert.deepEqual(await repeatedRules(page), []);
    assert.deepEqual(page.problems, []);
  });
}

/** What holds for the routes `first`, `second` and `streamed`, which use `burin/react`. */
function testRoutes(site) {
  async function assertSecond(page) {
    assert.equal(await styleOf(page, 'p', 'color'), BRAND);
    assert.equal(await styleOf(page, 'p', 'fontStyle'), 'italic');
    assert.equal(await styleOf(page, 'aside', 'letterSpacing'), '3px');
    assert.deepEqual(await repeatedRules(page), []);
    assert.deepEqual(page.problems, []);
  }

  test('a page and its lazy component are styled with JavaScript off', async () => {
    await assertSecond(await site.openWithoutScripts('second'));
  });

  test('an image in a style is served, whether written in url() or imported', async () => {
    const page = await site.openWithoutScripts('first');
    for (const selector of ['h1', 'h2']) await assertImage(page, selector);
  });

  test("a reset that arrives with a navigation loses to the first page's atomic rule", async () => {
    const page = await site.open('first');
    assert.ok(await navigate(page, 'Second', 'aside'));
    await assertSecond(page);
  });

  test('streamed content is styled once it hydrates', async () => {
    const page = await site.open('streamed');
    await page.waitForSelector('aside');
    await page.waitForFunction(() => getComputedStyle(document.querySelector('aside')).letterSpacing !== 'normal');
    await assertSecond(page);
  });
}

function testRulesInScripts(site) {
  test('the scripts hold compiled rules, and no token', () => {
    assert.match(site.shipped('.js'), /\.f\w+\{color:rgb\(0, 90, 120\);\}/);
    assert.doesNotMatch(site.shipped('.js'), /["']rgb\(0, 90, 120\)["']/);
  });
}

module.exports = { testExample, testRoutes, testRulesInScripts };
