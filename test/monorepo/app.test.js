const assert = require('node:assert/strict');
const path = require('node:path');
const { before, test } = require('node:test');
const { launch, open } = require('../support/browser');
const { readFiles } = require('../support/project');
const { serve } = require('../support/static-server');
const { build, checkOut } = require('./repository');

const RULES = {
  'the design system': /\.r\w+\{border:0;padding:8px;/,
  'the library': /\.f\w+\{border:1px solid rgb\(200, 190, 170\);\}/,
  'the app': /\.f\w+\{row-gap:20px;\}/,
  "the app's globals": /body\{background-color:rgb\(250, 247, 240\);\}/,
};

let output;

before(() => {
  const folder = checkOut('acme');
  build(folder, '@acme/shop');
  output = readFiles(path.join(folder, 'apps/shop/dist'));
});

for (const [owner, rule] of Object.entries(RULES)) {
  test(`the rules of ${owner} are in the sheet, and not in the script`, () => {
    assert.match(String(output['main.css']), rule);
    assert.doesNotMatch(String(output['main.js']), rule);
  });
}

test('no rule of the sheet is left in the script', () => {
  const selectors = String(output['main.css']).match(/^[^{]+\{/gm);
  assert.deepEqual(
    selectors.filter(selector => output['main.js'].includes(selector)),
    [],
  );
});

test("each package's styles apply, and override those of the package below", async t => {
  const server = await serve(output);
  t.after(server.close);
  const browser = await launch();
  t.after(() => browser.close());
  const page = await open(browser, server.url);
  const styleOf = (selector, property) =>
    page
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element)[name], property);

  assert.equal(await styleOf('button', 'backgroundColor'), 'rgb(0, 90, 120)');
  assert.equal(await styleOf('button', 'paddingTop'), '12px');
  assert.equal(await styleOf('article', 'paddingTop'), '16px');
  assert.equal(await styleOf('article', 'paddingLeft'), '40px');
  assert.equal(await styleOf('body', 'backgroundColor'), 'rgb(250, 247, 240)');
  const [, image] = /^url\("(.*)"\)$/.exec(await styleOf('article', 'backgroundImage'));
  assert.match(await (await fetch(image)).text(), /^<svg/);
  assert.equal(await page.locator('style').count(), 0);
  assert.deepEqual(page.problems, []);
});
