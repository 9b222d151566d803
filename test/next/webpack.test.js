const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { edit, recipeApp, failedBuild, plainApp } = require('./app');
const { testExample, testRoutes, testRulesInScripts } = require('./behaviours');
const { serveBuild, styleOf } = require('./site');

describe("Next's webpack, with extraction", () => {
  const site = serveBuild('webpack', () => recipeApp(['first', 'second', 'streamed', 'templates']));
  testExample(site);
  testRoutes(site);

  test("the app's rules and Fluent's are in the sheet, and not in the scripts", () => {
    for (const rule of [/\.f\w+\{padding-left:40px/, /\.f\w+\{background-color:var\(--colorBrandBackground\)/]) {
      assert.match(site.shipped('.css'), rule);
      assert.doesNotMatch(site.shipped('.js'), rule);
    }
  });

  test('a page links one sheet, and neither the server nor the browser inserts a rule', async () => {
    const page = await site.open('inks');
    assert.equal(await page.locator('link[rel=stylesheet]').count(), 1);
    assert.equal(await page.locator('[data-make-styles-bucket]').count(), 0);
  });

  test('templates in a client component are styled with JavaScript off', async () => {
    const page = await site.openWithoutScripts('templates');
    assert.equal(await styleOf(page, 'h1', 'color'), 'rgb(190, 40, 90)');
    assert.equal(await styleOf(page, 'p', 'width'), '40px');
  });
});

describe("Next's webpack, with the loader alone", () => {
  const site = serveBuild('webpack', () => {
    const folder = plainApp(['first', 'second', 'streamed']);
    edit(folder, 'next.config.mjs', 'config.plugins.push(new BurinPlugin());', '');
    return folder;
  });
  testRoutes(site);
  testRulesInScripts(site);
});

test('a template in a server component fails the build, since its CSS would be lost', () => {
  const log = failedBuild(plainApp(['server-template']), 'webpack');
  assert.match(log, /server-template.page\.jsx has styles and runs as a server component/);
});
