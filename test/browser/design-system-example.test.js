const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, describe, test } = require('node:test');
const { pack } = require('../../examples/design-system/pack');
const { navigate, serveBuild, styleOf } = require('../next/site');
const { launch, open } = require('../support/browser');
const { root, scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');

const example = scratch();
const filter = file => !/^(node_modules|\.next|dist|out)$/.test(path.basename(file));
fs.cpSync(path.join(root, 'examples/design-system'), example, { recursive: true, filter });
pack(example);

const [LIGHT_BRAND, DARK_BRAND] = ['rgb(91, 63, 214)', 'rgb(169, 150, 255)'];
const stylesOf = (page, selector, ...names) => Promise.all(names.map(name => styleOf(page, selector, name)));

describe('under Next.js, with server components', () => {
  const site = serveBuild('turbopack', () => path.join(example, 'next-app'));

  for (const method of ['open', 'openWithoutScripts']) {
    test(`variants, nested themes, variables and keyframes apply (${method})`, async () => {
      const page = await site[method]('');
      const look = ['backgroundColor', 'paddingLeft', 'borderTopStyle'];
      assert.deepEqual(await stylesOf(page, 'text=Publish >> nth=0', ...look), [LIGHT_BRAND, '16px', 'solid']);
      assert.deepEqual(await stylesOf(page, 'text=Publish >> nth=1', ...look), [DARK_BRAND, '8px', 'solid']);
      assert.deepEqual(await stylesOf(page, 'text=Discard >> nth=0', 'color', 'borderTopStyle'), [
        'rgb(194, 40, 60)',
        'dashed',
      ]);
      const [track, bar] = await Promise.all(
        ['', '> div'].map(part => styleOf(page, `[aria-label=Upload] ${part} >> nth=0`, 'width')),
      );
      assert.equal(Math.round((100 * parseFloat(bar)) / parseFloat(track)), 60);
      assert.equal(await page.evaluate(() => document.getAnimations().length), 2);
      const stack = 'div:has(> button) >> nth=0';
      assert.equal(await styleOf(page, stack, 'flexDirection'), 'row');
      await page.setViewportSize({ width: 400, height: 800 });
      assert.equal(await styleOf(page, stack, 'flexDirection'), 'column');
      assert.deepEqual(page.problems, []);
    });
  }

  test('a page of server components loads no style code', async () => {
    const html = await (await site.openWithoutScripts('')).content();
    const scripts = [...html.matchAll(/<script src="\/_next\/(.*?)"/g)].map(([, name]) =>
      path.join(site.folder(), '.next', name),
    );
    assert.ok(scripts.length > 0);
    for (const file of scripts) assert.doesNotMatch(fs.readFileSync(file, 'utf8'), /DEFINITION_LOOKUP_TABLE|--acme-/);
  });

  test("the server's slot overrides a client component, after a load and after navigation", async () => {
    const [loaded, linked] = [await site.open('counter'), await site.open('')];
    assert.ok(await navigate(linked, 'A client component', 'text=Clicked'));
    for (const page of [loaded, linked]) {
      await page.click('text=Clicked: 0');
      assert.deepEqual(await stylesOf(page, 'text=Clicked: 1', 'paddingLeft', 'borderRadius'), ['32px', '999px']);
      assert.deepEqual(page.problems, []);
    }
  });
});

describe('under Vite, with Tailwind', () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser?.close());
  const config = { root: path.join(example, 'vite-app'), logLevel: 'warn' };

  async function check(url) {
    const page = await open(browser, url);
    assert.deepEqual(await stylesOf(page, 'text=Switch', 'backgroundColor', 'paddingLeft'), [LIGHT_BRAND, '16px']);
    assert.deepEqual(await stylesOf(page, 'text=Square', 'borderRadius', 'paddingLeft'), ['0px', '40px']);
    await page.click('text=Switch');
    assert.equal(await styleOf(page, '[data-theme=dark] >> text=Square', 'backgroundColor'), DARK_BRAND);
    assert.deepEqual(page.problems, []);
  }

  test("in development, the library beats Tailwind's reset and loses to its utilities", async t => {
    const server = await (await import('vite')).createServer({ ...config, server: { host: '127.0.0.1', port: 0 } });
    t.after(() => server.close());
    await check((await server.listen()).resolvedUrls.local[0]);
  });

  test('and so it does in a build', async t => {
    process.env.NODE_ENV = 'production';
    await (await import('vite')).build(config);
    const server = await serve(path.join(config.root, 'dist'));
    t.after(server.close);
    await check(server.url);
  });
});
