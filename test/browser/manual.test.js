const assert = require('node:assert/strict');
const { execFileSync, execSync, spawnSync } = require('node:child_process');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { launch, open } = require('../support/browser');
const { examplesIn, filesIn, readPage } = require('../support/docs');
const { readFiles } = require('../support/project');
const { root, scratch, writeFiles } = require('../support/scratch');
const { serve } = require('../support/static-server');
const { build, edit, installBurin, start } = require('../next/app');
const { styleOf } = require('../next/site');

const TEAL = 'rgb(0, 128, 128)';
const NEW_APP = filesIn('docs/getting-started.md');
const BARE_PAGE = '<!doctype html><div id="root"></div>';

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

/** The new app of the guide, with more files laid over it. */
function app(files) {
  const folder = scratch({ 'package.json': '{ "type": "module" }', ...NEW_APP, ...files });
  installBurin(path.join(folder, 'node_modules/burin'));
  return folder;
}

function run(folder, [script, ...args], expected = 0) {
  const file = script.startsWith('./') || script.startsWith('-') ? script : path.join(root, 'node_modules', script);
  const { status, stdout, stderr } = spawnSync(process.execPath, [file, ...args], { cwd: folder, encoding: 'utf8' });
  assert.equal(status, expected, stdout + stderr);
  return stdout + stderr;
}

async function visit(t, files) {
  const server = await serve(files);
  t.after(server.close);
  return open(browser, server.url);
}

const VITE = ['vite/bin/vite.js', 'build'];
const byApi = (name, file) => [
  '-e',
  `require('${name}')({ ...require('./${file}'), mode: 'production', performance: false }, (error, stats) => { if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? stats.toString(); })`,
];
const WITH_MAIN = { 'src/main.jsx': NEW_APP['src/index.jsx'] };

for (const [page, command, more] of [
  ['README.md', VITE],
  ['docs/getting-started.md', VITE],
  ['docs/vite.md', VITE],
  ['docs/webpack.md', byApi('webpack', 'webpack.config.cjs'), { 'index.html': BARE_PAGE }],
  ['docs/rspack.md', byApi('@rspack/core', 'rspack.config.cjs')],
  ['docs/esbuild.md', ['./build.mjs'], WITH_MAIN],
  ['docs/rollup.md', ['rolldown/bin/cli.mjs', '--config', 'rolldown.config.mjs'], WITH_MAIN],
]) {
  test(`the files of ${page}, pasted as they stand, give a page with static styles`, async t => {
    const folder = app({ ...filesIn(page), ...more });
    run(folder, command);
    const files = readFiles(path.join(folder, 'dist'));
    const sheet = Object.keys(files).find(name => name.endsWith('.css'));
    const html = `${BARE_PAGE}<link rel="stylesheet" href="${sheet}"><script type="module" src="main.js"></script>`;
    const shown = await visit(t, { 'index.html': html, ...files });
    assert.equal(await styleOf(shown, 'h1', 'color'), TEAL);
    assert.equal(await shown.locator('style').count(), 0);
    assert.deepEqual(shown.problems, []);
  });
}

test("the guide's app is styled under Next.js, with JavaScript off", async t => {
  const folder = app(filesIn('docs/next.md'));
  edit(folder, 'next.config.mjs', '{}', '{ experimental: { agentUpgrade: false }, agentRules: false }');
  build(folder, 'turbopack');
  const server = await start(folder);
  t.after(server.close);
  assert.equal(await styleOf(await open(browser, server.url, { javaScriptEnabled: false }), 'h1', 'color'), TEAL);
});

test("the lint configs pass the guide's app, and find a misspelt token in it", () => {
  const folder = app(filesIn('docs/eslint.md'));
  assert.equal(run(folder, ['eslint/bin/eslint.js', '.']), '');
  writeFiles(folder, { 'src/App.jsx': NEW_APP['src/App.jsx'].replace('colors.brand', 'colors.brnad') });
  assert.match(run(folder, ['eslint/bin/eslint.js', '.'], 1), /7:12 +error .*`colors\.brnad`.*burin\/compiles/);
  assert.match(run(folder, ['oxlint/bin/oxlint', 'src/App.jsx'], 1), /burin\(compiles\).*`colors\.brnad`/);
});

test('the components of the styling guide look as it says', async t => {
  const examples = examplesIn('docs/styling.md').map(({ source }, index) => [`src/${index}.jsx`, source]);
  const folder = app({
    ...Object.fromEntries(examples),
    'src/all.js': examples.map((_, index) => `export * from './${index}.jsx';`).join('\n'),
    'src/App.jsx': `import { Arabic, Article, Banner, Box, Button, Card, Link, Page, Progress, Spinner } from './all';
      export default () => <>
        <Button primary /> <p className="night"><Link /></p> <nav><Box invalid even /></nav>
        <aside style={{ width: 200 }}><Progress percent={25} size="thick" /></aside>
        <footer><Page theme="dark" /></footer> <Spinner /> <Arabic /> <Banner /> <Card /> <Article><h2 /><p /></Article>
      </>;`,
  });
  run(folder, VITE);
  const page = await visit(t, path.join(folder, 'dist'));
  for (const [selector, property, value] of [
    ['button', 'color', 'rgb(255, 255, 255)'],
    ['a', 'color', 'rgb(127, 255, 212)'],
    ['nav div', 'padding', '8px'],
    ['nav div', 'border', '1px solid rgb(220, 20, 60)'],
    ['aside div', 'width', '50px'],
    ['footer div', 'backgroundColor', 'rgb(0, 0, 0)'],
    ['code', 'marginRight', '8px'],
    ['code', 'textAlign', 'left'],
    ['header', 'viewTransitionName', 'banner'],
    ['body', 'fontFamily', 'Inter, sans-serif'],
    ['menu', 'display', 'flex'],
    ['article p', 'marginTop', '0px'],
  ]) {
    assert.equal(await styleOf(page, selector, property), value, `${selector} ${property}`);
  }
  assert.equal(await page.evaluate(() => document.getAnimations().length), 1);
  await page.hover('.card', { force: true });
  assert.equal(await styleOf(page, 'menu', 'opacity'), '1');
});

test("the library guide's package builds, and an app shows its component", async t => {
  const [tsconfig, manifest] = readPage('docs/libraries.md').match(/(?<=```json\n)[^`]*/g);
  const library = scratch({ 'tsconfig.json': tsconfig, 'package.json': manifest, ...filesIn('docs/libraries.md') });
  installBurin(path.join(library, 'node_modules/burin'));
  for (const command of ['rebuild burin --ignore-scripts', 'pack'])
    execSync(`npm ${command}`, { cwd: library, stdio: 'pipe' });
  const folder = app({
    'src/App.jsx': "export { Badge as default } from 'acme-ui';",
    'node_modules/acme-ui/.keep': '',
  });
  const cwd = path.join(folder, 'node_modules/acme-ui');
  execFileSync('tar', ['-xzf', path.join(library, 'acme-ui-1.0.0.tgz'), '--strip-components=1'], { cwd });
  run(folder, VITE);
  const page = await visit(t, path.join(folder, 'dist'));
  assert.equal(await styleOf(page, 'span', 'color'), TEAL);
  assert.equal(await page.locator('style').count(), 0);
});
