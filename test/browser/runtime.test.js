const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, test } = require('node:test');
const esbuild = require('esbuild');
const { buildApp } = require('../support/app-build');
const { launch, open } = require('../support/browser');
const { assertSameStyles, computedStyles } = require('../support/computed-styles');
const { readFiles } = require('../support/project');
const { root, scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');

const APP = path.join(root, 'fixtures/apps/runtime');
const ALIASES = { 18: { react: 'react18', 'react-dom': 'react-dom18' }, 19: {} };
const BLUE = 'rgb(0, 0, 255)';
const POLICY = { 'content-security-policy': "style-src 'nonce-abc123'" };
const WITH_NONCE = { styleElementAttributes: { nonce: 'abc123' } };

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const bundles = new Map();

/** A development build without burin's loader. */
function bundle(entry, { react = 19, platform = 'browser' } = {}) {
  const key = `${entry} ${react}`;
  const options = { absWorkingDir: APP, entryPoints: [entry], bundle: true, write: false, jsx: 'automatic' };
  if (!bundles.has(key)) {
    const { outputFiles } = esbuild.buildSync({ ...options, platform, alias: ALIASES[react], tsconfigRaw: {} });
    bundles.set(key, outputFiles[0].text);
  }
  return bundles.get(key);
}

function renderOnServer(react, options) {
  const folder = scratch({ 'server.js': bundle('server.jsx', { react, platform: 'node' }) });
  return require(path.join(folder, 'server.js')).render(options);
}

const site = (script, { head = '', body = '' } = {}) => ({
  'index.html': `<!doctype html><head>${head}</head><body><div id="root">${body}</div><script src="app.js"></script>`,
  'frame.html': '<!doctype html><div id="root"></div>',
  'app.js': script,
});

async function visit(t, files, headers) {
  const server = await serve(files, { headers });
  t.after(server.close);
  const page = await open(browser, server.url);
  t.after(() => page.close());
  page.on('console', message => message.type() === 'warning' && page.problems.push(message.text()));
  return page;
}

const mounted = page => page.waitForSelector('#late', { state: 'attached' });

const styleOf = (page, selector, property, pseudo) =>
  page.$eval(selector, (element, [name, pseudo]) => getComputedStyle(element, pseudo)[name], [property, pseudo]);

const rulesOf = page =>
  page.evaluate(() =>
    [...document.styleSheets].flatMap(({ media, cssRules }) => [...cssRules].map(rule => media + rule.cssText)),
  );

async function rendered(t, options, headers) {
  const page = await visit(t, site(bundle('client.jsx')), headers);
  await page.evaluate(options => window.app.render(document, options), options);
  await mounted(page);
  return page;
}

test('run-time, compiled and extracted styles compute to the same values', async t => {
  const config = { mode: 'production', optimization: { minimize: false } };
  const results = {};
  for (const [mode, settings] of Object.entries({ runTime: { use: [] }, compiled: {}, extracted: { extract: true } })) {
    const files = readFiles(await buildApp(APP, { entry: { index: './index.jsx' }, config, ...settings }));
    const script = files['index.js'].toString();
    assert.equal(script.includes('compileSlots'), mode === 'runTime', `whether ${mode} bundles the compiler`);
    const page = await visit(t, files);
    await mounted(page);
    assert.equal((await page.locator('style').count()) === 0, mode === 'extracted', `whether ${mode} inserts nothing`);
    assert.equal(await styleOf(page, '#primary', 'color'), BLUE);
    assert.equal(await styleOf(page, '#plain', 'color'), 'rgb(1, 1, 1)');
    assert.equal(await styleOf(page, '#primary', 'height'), '22px');
    assert.equal(await styleOf(page, 'body', 'margin'), '3px');
    assert.deepEqual(page.problems, []);
    results[mode] = await computedStyles(page);
  }
  assertSameStyles(results.compiled, results.runTime);
  assertSameStyles(results.extracted, results.runTime);
});

for (const react of [18, 19]) {
  test(`a server-rendered page hydrates on React ${react} with no warning and no rule twice`, async t => {
    const page = await visit(t, site(bundle('client.jsx', { react }), renderOnServer(react)));
    assert.equal(parseInt(await page.evaluate(() => window.app.version)), react);
    assert.equal(await styleOf(page, '#primary', 'color'), BLUE);
    const sent = await rulesOf(page);

    await page.evaluate(() => window.app.hydrate());
    await mounted(page);
    const rules = await rulesOf(page);
    assert.deepEqual(page.problems, []);
    assert.deepEqual(rules, [...new Set(rules)]);
    assert.equal(rules.length, sent.length + 1);
    assert.equal(await styleOf(page, '#late', 'width'), '33px');
    assertSameStyles(await computedStyles(page), await computedStyles(await rendered(t)));
  });
}

test('a server-rendered value that holds </style> keeps its text and adds no element', async t => {
  const page = await visit(t, site('', renderOnServer(19)));
  assert.equal(await styleOf(page, '#primary', 'content', '::before'), '"é 😀 </style><b id=escaped>"');
  assert.equal(await page.locator('#escaped').count(), 0);
});

test('a nonce policy lets styles apply only if the renderer has the nonce', async t => {
  const allowed = await rendered(t, WITH_NONCE, POLICY);
  assert.equal(await styleOf(allowed, '#primary', 'color'), BLUE);
  assert.deepEqual(allowed.problems, []);

  const refused = await rendered(t, {}, POLICY);
  assert.equal(await styleOf(refused, '#primary', 'color'), 'rgb(0, 0, 0)');
});

test('a server-rendered page is styled and hydrates under a nonce policy', async t => {
  const page = await visit(t, site(bundle('client.jsx'), renderOnServer(19, WITH_NONCE)), POLICY);
  assert.equal(await styleOf(page, '#primary', 'color'), BLUE);
  await page.evaluate(options => window.app.hydrate(options), WITH_NONCE);
  await mounted(page);
  assert.equal(await styleOf(page, '#late', 'width'), '33px');
  assert.deepEqual(page.problems, []);
});

test("an iframe's renderer styles the iframe and leaves the parent alone", async t => {
  const page = await visit(t, site(bundle('client.jsx'), { body: '<iframe src="frame.html"></iframe>' }));
  await page.evaluate(() => window.app.render(document.querySelector('iframe').contentDocument));
  const [frame] = page.mainFrame().childFrames();
  await mounted(frame);
  assert.equal(await styleOf(frame, '#primary', 'color'), BLUE);
  assert.deepEqual(await rulesOf(page), []);

  await page.evaluate(() => {
    document.body.append(document.createElement('div'));
    document.getElementById('root').id = 'host';
    document.body.lastChild.id = 'root';
    window.app.render(document);
  });
  await mounted(page);
  assert.deepEqual(await rulesOf(page), await rulesOf(frame));
  assert.deepEqual(page.problems, []);
});

test('style elements follow the insertion point, so a later sheet overrides them', async t => {
  const head = '<meta id="first"><meta id="point"><style id="last">.box { color: rgb(9, 9, 9) }</style>';
  const page = await visit(t, site(bundle('client.jsx'), { head }));
  await page.evaluate(() => window.app.render(document, { insertionPoint: document.getElementById('point') }));
  await mounted(page);
  const order = await page.$$eval('head > *', elements => elements.map(element => element.id || element.localName));
  assert.match(order.join(' '), /^first point (style )+last$/);
  assert.equal(await styleOf(page, '#primary', 'color'), 'rgb(9, 9, 9)');
  assert.equal(await styleOf(page, '#primary', 'height'), '22px');
});

test('the nearest TextDirectionProvider decides the side of atomic and reset styles', async t => {
  const page = await rendered(t);
  const sides = async id => [await styleOf(page, id, 'padding'), await styleOf(page, id, 'margin')];
  assert.deepEqual(await sides('#outer'), ['2px 2px 2px 10px', '0px 0px 0px 7px']);
  assert.deepEqual(await sides('#rtl'), ['2px 10px 2px 2px', '0px 7px 0px 0px']);
  assert.deepEqual(await sides('#inner'), await sides('#outer'));
  assert.deepEqual(page.problems, []);
});

test("a burin class overrides a Fluent button's colour in both directions, and keeps its background", async t => {
  const page = await visit(t, site(bundle('fluent.jsx')));
  await page.waitForSelector('#rtl');
  assert.equal(await styleOf(page, '#stock', 'color'), 'rgb(255, 255, 255)');
  for (const id of ['#styled', '#rtl']) {
    assert.equal(await styleOf(page, id, 'color'), 'rgb(1, 2, 3)');
    assert.equal(await styleOf(page, id, 'backgroundColor'), await styleOf(page, '#stock', 'backgroundColor'));
  }
  assert.equal(await styleOf(page, '#styled', 'marginLeft'), '9px');
  assert.equal(await styleOf(page, '#rtl', 'marginRight'), '9px');
  assert.deepEqual(page.problems, []);
});
