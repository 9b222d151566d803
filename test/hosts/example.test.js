const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { launch, open } = require('../support/browser');
const { readFiles } = require('../support/project');
const { root, scratch } = require('../support/scratch');

const output = scratch();
let demo;
let browser;

before(async () => {
  demo = spawnSync(process.execPath, [path.join(root, 'examples/fluent-app/demo.js'), output], { encoding: 'utf8' });
  browser = await launch();
});
after(() => browser?.close());

const openExample = () => open(browser, pathToFileURL(path.join(output, 'index.html')).href);
const styleOf = (locator, name) => locator.evaluate((node, key) => getComputedStyle(node).getPropertyValue(key), name);

async function assertColor(locator, token) {
  const hex = await styleOf(locator, `--${token}`);
  const channels = hex.match(/\w\w/g).map(pair => parseInt(pair, 16));
  assert.equal(await styleOf(locator, 'color'), `rgb(${channels.join(', ')})`);
}

test('the demo builds the example, and says what it compiled and how to open it', () => {
  const { status, stdout, stderr } = demo;
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^<i> \[burin\] \d+ calls compiled, 0 left for run time.*\n$/);
  assert.match(stdout, /app\.styles\.ts: 2 style calls/);
  assert.match(stdout, /job-card\.tsx: 2 style calls/);
  assert.match(stdout, /inks\.css: \d/);
  assert.match(stdout, /file:\/\/.*index\.html/);
});

test("the example's rules are in its sheets, and the lazy route has its own", () => {
  const files = readFiles(output);
  assert.match(String(files['main.css']), /max-width:\s*880px/);
  assert.doesNotMatch(String(files['main.js']), /max-width:\s*880px/);
  assert.match(String(files['inks.css']), /height:\s*120px/);
  assert.doesNotMatch(String(files['main.css']), /height:\s*120px/);
  assert.equal(Object.keys(files).filter(name => name.endsWith('.svg')).length, 1);
});

test("the link takes each state's colour from a token, and its caller's className wins", async () => {
  const page = await openExample();
  const link = name => page.getByRole('link', { name });
  for (const [name, rest, hover, pressed] of [
    ['Ink shelf', 'colorBrandForegroundLink', 'colorBrandForegroundLinkHover', 'colorBrandForegroundLinkPressed'],
    ['Archive', ...Array(3).fill('colorNeutralForegroundDisabled')],
    ['Check the inks', ...Array(3).fill('colorNeutralForegroundOnBrand')],
  ]) {
    await assertColor(link(name), rest);
    await link(name).hover({ force: true });
    await assertColor(link(name), hover);
    await page.mouse.down();
    await assertColor(link(name), pressed);
    await page.mouse.up();
  }
});

test('the lazy route follows the theme and direction switches', async () => {
  const page = await openExample();
  await page.getByRole('tab', { name: 'Inks' }).click();
  const card = page.locator('.fui-Card', { hasText: 'Viridian' });
  const swatch = card.locator('div').first();
  assert.equal(await styleOf(card, 'background-color'), 'rgb(255, 255, 255)');
  assert.match(await styleOf(swatch, 'background-image'), /to right/);
  await page.getByLabel('Dark theme').check();
  await page.getByLabel('Right to left').check();
  assert.equal(await styleOf(card, 'background-color'), 'rgb(41, 41, 41)');
  assert.match(await styleOf(swatch, 'background-image'), /to left/);
  assert.deepEqual(page.problems, []);
});
