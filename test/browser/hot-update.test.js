const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const webpack = require('webpack');
const WebpackDevServer = require('webpack-dev-server');
const { appConfig } = require('../support/app-build');
const { connected, launch, open } = require('../support/browser');
const { edit } = require('../support/edits');
const { readFiles } = require('../support/project');
const { root, scratch } = require('../support/scratch');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

/** Opens a copy of fixtures/apps/hot under webpack-dev-server. */
async function develop(t, entry = './index.js') {
  const folder = scratch(readFiles(path.join(root, 'fixtures/apps/hot')));
  // webpack rebuilds any file that was written just before it started, which would hide a missing dependency.
  const past = new Date(Date.now() - 60_000);
  for (const name of ['.', ...fs.readdirSync(folder)]) fs.utimesSync(path.join(folder, name), past, past);

  const config = { stats: 'none', infrastructureLogging: { level: 'none' } };
  const compiler = webpack(appConfig(folder, { entry: { index: entry }, extract: true, config }));
  const server = new WebpackDevServer(
    { host: '127.0.0.1', port: 0, hot: true, static: false, client: { logging: 'info' } },
    compiler,
  );
  await server.start();
  t.after(() => server.stop());
  const page = await open(browser, `http://127.0.0.1:${server.server.address().port}/`);
  t.after(() => page.close());
  await connected(page);
  await page.evaluate(() => (window.beforeEdit = true));
  const log = [];
  page.on('console', message => log.push(message.text()));

  async function until(condition, argument, wish) {
    await page.waitForFunction(condition, argument).catch(() => {
      assert.fail(`Never saw ${wish}.\n${log.join('\n')}`);
    });
    assert.ok(await page.evaluate(() => window.beforeEdit), `The page reloaded.\n${log.join('\n')}`);
    assert.equal(await page.locator('style').count(), 0);
  }

  return {
    async edit(name, from, to) {
      log.length = 0;
      await page.evaluate(() => (window.beforeEdit = true));
      edit(folder, name, from, to);
    },
    shows: (id, property, value) =>
      until(
        ([id, property, value]) => window[id] && getComputedStyle(window[id])[property] === value,
        [id, property, value],
        `${property}: ${value} on #${id}`,
      ),
    hasNoRuleWith: text =>
      until(
        text =>
          document.querySelector('link') &&
          [...document.querySelectorAll('link')].every(
            ({ sheet }) => sheet && [...sheet.cssRules].every(rule => !rule.cssText.includes(text)),
          ),
        text,
        `sheets without ${text}`,
      ),
  };
}

const styled = id => `import { makeStyles } from '@griffel/core';
show('${id}', makeStyles({ root: { textIndent: '9px' } })({ dir: 'ltr' }).root);`;

test('edits reach the page with no reload', async t => {
  const { edit, shows, hasNoRuleWith } = await develop(t);
  await shows('title', 'paddingTop', '1px');
  await shows('lazy', 'paddingBottom', '3px');
  await shows('lazy-plain', 'textIndent', '0px');

  await t.test('a changed style', async () => {
    await edit('title.js', '1px', '11px');
    await shows('title', 'paddingTop', '11px');
  });

  await t.test('a changed style in a lazy chunk', async () => {
    await edit('lazy.js', '3px', '13px');
    await shows('lazy', 'paddingBottom', '13px');
  });

  await t.test('a changed token, in each chunk that imports it', async () => {
    await edit('tokens.js', '1, 1, 1', '2, 2, 2');
    await shows('title', 'color', 'rgb(2, 2, 2)');
    await shows('lazy', 'backgroundColor', 'rgb(2, 2, 2)');
  });

  await t.test('a removed style', async () => {
    await shows('title', 'marginTop', '2px');
    await edit('title.js', ", marginTop: '2px'", '');
    await shows('title', 'marginTop', '0px');
    await hasNoRuleWith('margin-top');
  });

  await t.test('a removed style in a lazy chunk', async () => {
    await shows('lazy', 'marginBottom', '4px');
    await edit('lazy.js', ", marginBottom: '4px'", '');
    await shows('lazy', 'marginBottom', '0px');
    await hasNoRuleWith('margin-bottom');
  });

  await t.test('the first style of a lazy chunk', async () => {
    await edit('lazy-plain.js', /^show.*/m, styled('lazy-plain'));
    await shows('lazy-plain', 'textIndent', '9px');
  });

  await t.test('the removal of the last style of a lazy chunk', async () => {
    await edit('lazy.js', /^show[^;]*;/m, "show('lazy', '');");
    await shows('lazy', 'paddingBottom', '0px');
    await hasNoRuleWith('padding-bottom');
  });
});

test('the first style of a whole app reaches the page with no reload', async t => {
  const { edit, shows } = await develop(t, './plain.js');
  await shows('plain', 'textIndent', '0px');
  await edit('plain.js', /^show.*/m, styled('plain'));
  await shows('plain', 'textIndent', '9px');
});

test("an edit to a lazy chunk's template reaches the page, though its script stays the same", async t => {
  const { edit, shows } = await develop(t, './lazy-template.js');
  await shows('panel', 'order', '1');
  await edit('panel.js', 'order: 1', 'order: 2');
  await shows('panel', 'order', '2');
});
