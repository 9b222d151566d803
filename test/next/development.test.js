const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, describe, test } = require('node:test');
const { setTimeout } = require('node:timers/promises');
const { connected, launch, open } = require('../support/browser');
const { saveFiles } = require('../support/edits');
const { EVENT_LIMIT } = require('../support/patience');
const { appFrom, BUNDLERS, edit, start } = require('./app');
const { navigate } = require('./site');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const shows = (page, selector, property, value) =>
  page.waitForFunction(
    ([selector, property, value]) =>
      [...document.querySelectorAll(selector)].some(item => getComputedStyle(item)[property] === value),
    [selector, property, value],
  );

/** The server announces no change, and asking it with no pause would keep it from noticing one. */
async function answers(url, status) {
  for (const deadline = Date.now() + EVENT_LIMIT; Date.now() < deadline;) {
    await setTimeout(500);
    const response = await fetch(url);
    await response.text();
    if (response.status === status) return;
  }
  assert.fail(`${url} never answered ${status}.`);
}

async function visit(server) {
  // The first request waits for the compiler.
  await fetch(server.url);
  const page = await open(browser, server.url);
  await connected(page);
  await page.waitForSelector('next-route-announcer', { state: 'attached' });
  return page;
}

for (const bundler of BUNDLERS) {
  describe(`withBurin under next dev --${bundler}`, () => {
    let folder, server, page;
    before(async () => {
      server = await start((folder = appFrom('fixtures/next/app-router')), bundler);
      page = await visit(server);
    });
    after(() => server?.close());

    test("a token's edit shows in a client and a server component, and React's state is kept", async () => {
      await shows(page, 'button.own', 'color', 'rgb(0, 90, 120)');
      await page.getByText('Clicked: 0').click();
      await page.getByText('Clicked: 1').waitFor();
      edit(folder, 'src/tokens.js', 'rgb(0, 90, 120)', 'rgb(7, 8, 9)');
      await shows(page, 'button.own', 'color', 'rgb(7, 8, 9)');
      await shows(page, 'h1', 'color', 'rgb(7, 8, 9)');
      assert.equal(await page.locator('button.own').textContent(), 'Clicked: 1');
      assert.equal(await page.locator('[data-make-styles-bucket]').count(), 0);
    });

    test('a new route brings its rules', async () => {
      const text = fs.readFileSync(path.join(folder, 'src/unused.jsx'), 'utf8').replace('99', '51');
      saveFiles(folder, { 'src/app/fresh/page.route.jsx': text });
      await answers(`${server.url}fresh`, 200);
      await shows(await open(browser, `${server.url}fresh`), '#unused', 'order', '51');
    });

    test('the page recovers from a syntax error', async () => {
      edit(folder, 'src/app/card.jsx', 'color: ink,', 'color: ,');
      await answers(server.url, 500);
      edit(folder, 'src/app/card.jsx', 'color: ,', "color: 'rgb(3, 3, 3)',");
      await shows(page, 'button.own', 'color', 'rgb(3, 3, 3)');
    });
  });
}

const ON_THE_PLUGIN = { 'next.config.mjs': fs.readFileSync(path.join(__dirname, 'recipe/next.config.mjs')) };

for (const [setUp, bundler, files] of [
  ...BUNDLERS.map(name => ['withBurin', name, {}]),
  ['BurinPlugin', 'webpack', ON_THE_PLUGIN],
]) {
  test(`with ${setUp}, next dev --${bundler} styles the pages router, and follows an edit`, async t => {
    const folder = appFrom('fixtures/next/pages-router', files);
    const server = await start(folder, bundler);
    t.after(server.close);
    await fetch(`${server.url}two`);
    const page = await visit(server);
    await shows(page, '#one', 'color', 'rgb(1, 1, 1)');
    await navigate(page, 'Go', '#two');
    await shows(page, '#two', 'color', 'rgb(2, 2, 2)');
    edit(folder, 'pages/two.jsx', 'rgb(2, 2, 2)', 'rgb(4, 4, 4)');
    await shows(page, '#two', 'color', 'rgb(4, 4, 4)');
  });
}
