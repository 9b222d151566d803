const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before } = require('node:test');
const { launch, open } = require('../support/browser');
const { readFiles } = require('../support/project');
const { build, start } = require('./app');

/** Builds and serves the app that `create` makes, for the tests of the enclosing suite. */
function serveBuild(bundler, create, settings) {
  let folder, server, browser, log;
  before(async () => {
    log = build((folder = create()), bundler, settings);
    server = await start(folder);
    browser = await launch();
  });
  after(() => Promise.all([browser?.close(), server?.close()]));

  return {
    folder: () => folder,
    log: () => log,
    rebuild: () => build(folder, bundler, settings),
    /** With the page's inline scripts, which put streamed content in its place, and none that could hydrate it. */
    async openUnhydrated(route) {
      const page = await browser.newPage();
      await page.route(/\.js(\?|$)/, request => request.abort());
      await page.goto(server.url + route);
      return page;
    },
    openWithoutScripts: route => open(browser, server.url + route, { javaScriptEnabled: false }),
    async open(route) {
      const page = await open(browser, server.url + route);
      // Next adds this element in an effect, and so after hydration.
      await page.waitForSelector('next-route-announcer', { state: 'attached' });
      return page;
    },
    /** The text of all the browser's files with this extension. */
    shipped(extension) {
      const files = Object.entries(readFiles(path.join(folder, '.next/static')));
      const texts = files.flatMap(([name, contents]) => (name.endsWith(extension) ? String(contents) : []));
      assert.notEqual(texts.length, 0, `The build has no ${extension} file.`);
      return texts.join('\n');
    },
  };
}

const styleOf = (page, selector, property) =>
  page.locator(selector).evaluate((element, name) => getComputedStyle(element)[name], property);

const rulesOf = page =>
  page.evaluate(() => [...document.styleSheets].flatMap(sheet => [...sheet.cssRules].map(rule => rule.cssText)));

const repeatedRules = async page => (await rulesOf(page)).filter((rule, index, all) => all.indexOf(rule) !== index);

async function assertImage(page, selector) {
  const [, url] = /^url\("(.*)"\)$/.exec(await styleOf(page, selector, 'backgroundImage'));
  assert.match(await (await fetch(url)).text(), /^<svg/);
}

/** Follows a link, and says whether the document stayed. */
async function navigate(page, link, selector) {
  await page.evaluate(() => (window.isSameDocument = true));
  await page.getByRole('link', { name: link }).click();
  await page.waitForSelector(selector);
  return page.evaluate(() => window.isSameDocument === true);
}

module.exports = { assertImage, navigate, repeatedRules, serveBuild, styleOf };
