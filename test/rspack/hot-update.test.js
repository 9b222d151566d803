const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const rspack = require('@rspack/core');
const { appConfig } = require('../support/app-build');
const { launch, open } = require('../support/browser');
const { applyEdit } = require('../support/cases');
const { RUN_LIMIT } = require('../support/patience');
const { readFiles } = require('../support/project');
const { root, scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');
const { backdate, watch } = require('../support/webpack');

const HOT = readFiles(path.join(root, 'fixtures/apps/hot'));
const CLIENT = 'window.update = () => import.meta.webpackHot.check(true);';

/** Opens a copy of fixtures/apps/hot, and waits for the elements `ids`. `edit` resolves once the page has applied the hot update. */
async function develop(t, browser, entry, ids) {
  const folder = scratch({ ...HOT, 'client.js': CLIENT });
  backdate(folder);
  const config = appConfig(folder, { bundler: 'rspack', entry: { index: ['./client.js', entry] }, extract: true });
  config.plugins.push(new rspack.HotModuleReplacementPlugin());
  const builds = watch(rspack(config), stats => stats.hash);
  t.after(builds.close);
  let hash = await builds.next();
  await builds.ready();
  const server = await serve(config.output.path);
  t.after(server.close);
  const page = await open(browser, server.url);
  for (const id of ids) await page.waitForSelector(`#${id}`);
  await page.route('**/*', route =>
    route.fulfill({ path: config.output.path + new URL(route.request().url()).pathname }),
  );

  return {
    async edit(file, ...replace) {
      applyEdit(folder, { file, replace });
      for (const before = hash; hash === before;) hash = await builds.next();
      await page.evaluate('update()');
      assert.deepEqual(page.problems, []);
    },
    styleOf: (id, property) => page.evaluate(`getComputedStyle(window['${id}']).${property}`),
  };
}

const styled = id => `import { makeStyles } from '@griffel/core';
show('${id}', makeStyles({ root: { textIndent: '9px' } })({ dir: 'ltr' }).root);`;

test('hot updates', { timeout: RUN_LIMIT }, async t => {
  const browser = await launch();
  t.after(() => browser.close());
  const { edit, styleOf } = await develop(t, browser, './index.js', ['title', 'lazy', 'lazy-plain']);
  const global = color =>
    `import { makeStaticStyles } from '@griffel/core'; makeStaticStyles({ body: { color: '${color}' } });\n`;

  for (const [name, change, [id, property], value] of [
    ['a changed style', ['title.js', '1px', '11px'], ['title', 'paddingTop'], '11px'],
    ['a changed style in a lazy chunk', ['lazy.js', '3px', '13px'], ['lazy', 'paddingBottom'], '13px'],
    ['a changed token', ['tokens.js', '1, 1, 1', '2, 2, 2'], ['lazy', 'backgroundColor'], 'rgb(2, 2, 2)'],
    [
      'a rule that two chunks have',
      ['lazy.js', "marginBottom: '4px'", "marginTop: '2px'"],
      ['lazy', 'marginTop'],
      '2px',
    ],
    ['a rule that moves to an unedited chunk', ['title.js', ", marginTop: '2px'", ''], ['lazy', 'marginTop'], '2px'],
    [
      "a lazy chunk's first style",
      ['lazy-plain.js', /^show.*/m, styled('lazy-plain')],
      ['lazy-plain', 'textIndent'],
      '9px',
    ],
    ['a global rule', ['lazy.js', /^/, global('red')], ['lazy', 'color'], 'rgb(255, 0, 0)'],
    ['an edit that changes no JavaScript', ['lazy.js', "'red'", "'blue'"], ['lazy', 'color'], 'rgb(0, 0, 255)'],
    [
      "the removal of a lazy chunk's last style",
      ['lazy.js', /^.*\n([^]*)^show[^;]*;/m, "$1show('lazy', '');"],
      ['lazy', 'marginTop'],
      '0px',
    ],
  ]) {
    await t.test(`bring ${name}`, async () => {
      await edit(...change);
      assert.equal(await styleOf(id, property), value);
    });
  }

  await t.test('bring the first style of a whole app', async t => {
    const plain = await develop(t, browser, './plain.js', ['plain']);
    await plain.edit('plain.js', /^show.*/m, styled('plain'));
    assert.equal(await plain.styleOf('plain', 'textIndent'), '9px');
  });
});
