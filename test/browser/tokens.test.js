const assert = require('node:assert/strict');
const { test } = require('node:test');
const { promisify } = require('node:util');
const webpack = require('webpack');
const config = require('../../examples/tokens/webpack.config');
const { launch, open } = require('../support/browser');
const { scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');

const look = () => ({
  colours: ['main', 'button'].map(tag => getComputedStyle(document.querySelector(tag)).backgroundColor),
  rules: [...document.styleSheets, ...document.adoptedStyleSheets].flatMap(sheet =>
    [...sheet.cssRules].map(rule => rule.cssText),
  ),
  styleElements: document.querySelectorAll('style, [style]').length,
});

test('switching data-theme changes the colours and inserts no rule', async t => {
  const folder = scratch();
  const stats = await promisify(webpack)({ ...config, output: { ...config.output, path: folder } });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
  const server = await serve(folder);
  t.after(() => server.close());
  const browser = await launch();
  t.after(() => browser.close());
  const page = await open(browser, server.url);

  await page.waitForSelector('[data-theme=light] button');
  const light = await page.evaluate(look);
  assert.deepEqual(light.colours, ['rgb(250, 247, 240)', 'rgb(15, 108, 189)']);
  assert.equal(light.styleElements, 0);

  await page.click('button');
  await page.waitForSelector('[data-theme=dark] button');
  assert.deepEqual(await page.evaluate(look), { ...light, colours: ['rgb(28, 27, 34)', 'rgb(102, 204, 255)'] });

  await page.evaluate(() => document.documentElement.removeAttribute('data-theme'));
  assert.deepEqual(await page.evaluate(look), light);
  assert.deepEqual(page.problems, []);
});
