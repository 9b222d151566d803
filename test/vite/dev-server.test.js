const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, describe, test } = require('node:test');
const { connected, launch, open } = require('../support/browser');
const { edit, saveFiles } = require('../support/edits');
const { readFiles, styleFile } = require('../support/project');
const { root, scratch } = require('../support/scratch');
const { develop, VERSIONS } = require('../support/vite');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

/** fixtures/apps/hot, with Vite's name for the hot API, and a token that is two imports away. */
function hotApp(files = {}) {
  const app = Object.entries(readFiles(path.join(root, 'fixtures/apps/hot')));
  return scratch({
    ...Object.fromEntries(app.map(([name, text]) => [name, `${text}`.replace('webpackHot', 'hot')])),
    'index.html': '<link rel="icon" href="data:,"><body><script type="module" src="/index.js"></script>',
    'tokens.js': "export { ink as brand } from './palette';",
    'palette.ts': "export const ink: string = 'rgb(1, 1, 1)';",
    ...files,
  });
}

async function visit(t, folder, settings) {
  const server = await develop(folder, settings);
  t.after(() => server.close());
  const page = await open(browser, server.url);
  t.after(() => page.close());
  await connected(page);
  const until = (condition, argument) =>
    page
      .waitForFunction(condition, argument)
      .catch(() => assert.fail(`Never saw ${argument}.\n${[...page.problems, ...server.messages].join('\n')}`));
  return {
    page,
    server,
    until,
    shows: (...wish) => until(([id, name, value]) => window[id] && getComputedStyle(window[id])[name] === value, wish),
    lacks: text => until(text => !document.head.textContent.includes(text), text),
    edit: (...change) => edit(folder, ...change),
  };
}

const PRECOMPILED = {
  'index.js':
    "import { classes } from 'kit'; import { show } from './show'; show('kit', classes({ dir: 'ltr' }).root);",
  'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
  'node_modules/kit/index.js': `const core = require('@griffel/core');
    exports.classes = core.__styles({ root: { a: 'fkit' } }, { d: ['.fkit{order:7;}'] });`,
};

for (const version of VERSIONS) {
  describe(version, () => {
    test('edits reach the page with no reload', async t => {
      const folder = hotApp();
      const { page, shows, lacks, edit, until } = await visit(t, folder, {
        version,
        options: { onUnknown: 'error' },
        config: { base: '/app/' },
      });
      await shows('title', 'paddingTop', '1px');
      await shows('lazy', 'paddingBottom', '3px');
      await page.evaluate(() => (window.beforeEdit = true));
      const step = (name, act) =>
        t.test(name, async () => {
          await act();
          assert.ok(await page.evaluate(() => window.beforeEdit), 'The page reloaded.');
        });

      await step('a changed token, in each module that rests on it', async () => {
        edit('palette.ts', '1, 1, 1', '2, 2, 2');
        await shows('title', 'color', 'rgb(2, 2, 2)');
        await shows('lazy', 'backgroundColor', 'rgb(2, 2, 2)');
        await lacks('rgb(1, 1, 1)');
      });
      await step('a removed style', async () => {
        await shows('title', 'marginTop', '2px');
        edit('title.js', ", marginTop: '2px'", '');
        await lacks('margin-top');
      });
      await step("the removal of a module's last style", async () => {
        edit('lazy.js', /^show[^;]*;/m, "show('lazy', '');");
        await lacks('padding-bottom');
      });
      await step('a new file that takes over an import', async () => {
        saveFiles(folder, { 'palette.js': "export const ink = 'rgb(3, 3, 3)';" });
        await shows('title', 'color', 'rgb(3, 3, 3)');
      });
      await step('an error, in the overlay, and its fix in another file', async () => {
        edit('palette.js', /'rgb.*'/, 'window.ink');
        const overlay = await page.locator('vite-error-overlay .message-body').textContent();
        assert.match(overlay, /title\.js:5:\d+: `brand` can't be known[^]*palette\.js:1:20 reads `window`/);
        edit('palette.js', 'window.ink', "'rgb(4, 4, 4)'");
        await shows('title', 'color', 'rgb(4, 4, 4)');
        await until(() => !document.querySelector('vite-error-overlay'), 'the overlay close');
      });
    });

    test('the rules of a module that is no longer imported go', async t => {
      const index = "import './title';\nimport.meta.hot.accept();";
      const { shows, lacks, edit } = await visit(t, hotApp({ 'index.js': index }), { version });
      await shows('title', 'paddingTop', '1px');
      edit('index.js', "import './title';", '');
      await lacks('padding-top');
    });

    test("the sheet is there before the first frame, after the app's CSS, with its map", async t => {
      const index = `import './title'; import './app.css';
        setTimeout(() => (window.first = getComputedStyle(title).paddingTop));`;
      const folder = hotApp({ 'index.js': index, 'app.css': '[id] { padding-top: 9px }' });
      const { page, until } = await visit(t, folder, { version, config: { css: { devSourcemap: true } } });
      await until(() => window.first, 'the first task');
      assert.equal(await page.evaluate(() => window.first), '1px');
      const [, map] = /base64,(\S+)/.exec(await page.locator('style[data-burin]').textContent());
      assert.deepEqual(JSON.parse(atob(map)).sources, [path.join(folder, 'title.js')]);
    });

    test("a pre-bundled package's rules are extracted, also by a server that finds the bundle cached", async t => {
      const folder = hotApp(PRECOMPILED);
      const settings = { version, config: { cacheDir: path.join(folder, 'node_modules/.vite') } };
      const bundledAt = [];
      for (const run of ['cold', 'cached']) {
        await t.test(run, async t => {
          const { page, shows } = await visit(t, folder, settings);
          await shows('kit', 'order', '7');
          assert.equal(await page.locator('style').count(), 1);
          bundledAt.push(fs.statSync(path.join(settings.config.cacheDir, 'deps/kit.js')).mtimeMs);
        });
      }
      assert.equal(bundledAt[0], bundledAt[1]);
    });

    test('aliases hold on a cold start, also inside a pre-bundled package', async t => {
      const styles = `import { makeStyles } from '@griffel/core'; import { ink } from 'brand';
        export const use = makeStyles({ root: { color: ink } });`;
      const folder = hotApp({
        'index.js': `import { use as kit } from 'kit'; import { use } from '@/own.js'; import { show } from './show';
          show('kit', kit({ dir: 'ltr' }).root); show('own', use({ dir: 'ltr' }).root);`,
        'own.js': styles,
        'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
        'node_modules/kit/index.js': styles,
        'node_modules/brand/index.js': "export const ink = 'blue';",
      });
      const alias = { '@': folder, brand: path.join(folder, 'palette.ts') };
      const { shows } = await visit(t, folder, { version, config: { resolve: { alias } } });
      for (const id of ['kit', 'own']) await shows(id, 'color', 'rgb(1, 1, 1)');
    });

    test('a module loaded for the server is compiled, and follows a changed token', async t => {
      const styles = styleFile('color: brand', "import { brand } from './tokens';").replace('react', 'core');
      const folder = hotApp({ 'styles.js': styles });
      const { server, shows, edit } = await visit(t, folder, { version });
      const render = async () => (await server.ssrLoadModule('/styles.js')).useStyles({ dir: 'ltr' }).root;
      const first = await render();
      edit('palette.ts', '1, 1, 1', '2, 2, 2');
      await shows('title', 'color', 'rgb(2, 2, 2)');
      assert.notEqual(await render(), first);
    });

    test('a request that is no list of known modules gets no CSS', async t => {
      const { server } = await visit(t, hotApp(), { version });
      const post = body => fetch(`${server.url}@burin/sheet`, { method: 'POST', body });
      assert.equal((await post('{')).status, 400);
      const ask = key => post(JSON.stringify({ keys: [key], fresh: [key], roots: [key] }));
      assert.equal((await (await ask('/package.json')).json()).css, '');
      assert.match(await (await ask('0123456789abcdef01234567')).text(), /vite --force/);
    });
  });
}
