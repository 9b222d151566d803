const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const esbuild = require('esbuild');
const { buildApp } = require('../support/app-build');
const { launch, open } = require('../support/browser');
const { root, scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');
const vite = require('../support/vite');

const APP = path.join(root, 'fixtures/apps/with-griffel');
const pageFor = script =>
  `<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="${script}"></script>`;

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

async function visit(t, server) {
  t.after(() => server.close());
  const page = await open(browser, server.url);
  t.after(() => page.close());
  assert.deepEqual(page.problems, []);
  return page;
}

const margins = (page, id) =>
  page
    .locator(id)
    .evaluate(element => `${getComputedStyle(element).marginLeft} ${getComputedStyle(element).marginRight}`);

/** The app, with burin installed as a package, so that the dev server bundles it ahead. */
function installed() {
  const folder = scratch({ 'index.html': pageFor('/index.jsx'), 'package.json': '{}' });
  fs.cpSync(APP, folder, { recursive: true });
  for (const name of ['package.json', 'dist/esm'])
    fs.cpSync(path.join(root, name), path.join(folder, 'node_modules/burin', name), { recursive: true });
  return folder;
}

const bundled = bundler => async () =>
  serve(await buildApp(APP, { bundler, entry: { index: './index.jsx' }, extract: true }));

const HOSTS = {
  webpack: bundled('webpack'),
  Rspack: bundled('rspack'),
  "Vite's build": async () => serve((await vite.build(installed())).outDir),
  "Vite's dev server": () => vite.develop(installed()),
};

for (const [name, start] of Object.entries(HOSTS)) {
  test(`under ${name}, each library's hooks follow the other's direction, nested and changing`, async t => {
    const page = await visit(t, await start());
    assert.equal(await margins(page, '#outer'), '0px 18px');
    assert.equal(await margins(page, '#nested'), '18px 0px');
    assert.equal(await margins(page, '#swapped'), '0px 18px');
    await page.evaluate(() => globalThis.setDir('ltr'));
    await page.waitForSelector('main > [dir=ltr]');
    assert.equal(await margins(page, '#outer'), '18px 0px');
    assert.equal(await page.locator('[data-make-styles-bucket]').count(), 0);
    assert.deepEqual(page.problems, []);
  });
}

test("either library's styles keep their order through either's renderers for frames and shadow roots", async t => {
  const { outputFiles } = esbuild.buildSync({ entryPoints: [`${APP}/renderers.js`], bundle: true, write: false });
  const page = await visit(t, await serve({ 'index.html': pageFor('app.js'), 'app.js': outputFiles[0].text }));
  const found = await page.evaluate(() => {
    const libraries = Object.values(globalThis.libraries);
    const add = (parent, tag) => parent.appendChild(document.createElement(tag));
    const shadowOf = parent => add(parent, 'div').attachShadow({ mode: 'open' });
    const frame = () => add(document.body, 'iframe').contentDocument;
    function paddingIn(parent, renderer, { makeStyles }) {
      const styles = [{ '@media (min-width: 0px)': { paddingTop: '3px' } }, { paddingLeft: '2px' }, { padding: '1px' }];
      const element = add(parent, 'p');
      element.className = styles.map(root => makeStyles({ root })({ dir: 'ltr', renderer }).root).join(' ');
      return getComputedStyle(element).padding;
    }
    return libraries.flatMap(styles => {
      const inShadow = (root, library) => paddingIn(root, library.createShadowDOMRenderer(root), styles);
      const inFrame = (target, library) => paddingIn(target.body, library.createDOMRenderer(target), styles);
      return [
        ...libraries.flatMap(library => [inShadow(shadowOf(document.body), library), inFrame(frame(), library)]),
        inShadow(shadowOf(frame().body), globalThis.libraries.burin),
      ];
    });
  });
  assert.deepEqual(found, Array(10).fill('3px 1px 1px 2px'));
  assert.deepEqual(page.problems, []);
});

test('hooks and styled components work on React 17, and webpack has no warning', async t => {
  const resolve = { alias: { react: 'react17', 'react-dom': 'react-dom17' } };
  const page = await visit(t, await serve(await buildApp(APP, { entry: { index: './legacy.jsx' }, use: [], resolve })));
  assert.equal(await page.textContent('#title.title[style="--size: 3px;"]'), '17.0.2');
  assert.equal(await margins(page, '#title'), '0px 18px');
  assert.deepEqual(page.problems, []);
});
