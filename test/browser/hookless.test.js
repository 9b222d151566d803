const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { transformSync } = require('@babel/core');
const { launch } = require('../support/browser');
const { buildsWith, PAGE_HOSTS, pageProject, reactScript } = require('../support/page-hosts');
const { readFiles } = require('../support/project');
const { root } = require('../support/scratch');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const { 'kit.js': kit, ...app } = readFiles(path.join(root, 'fixtures/apps/hookless'));
const presets = [require.resolve('burin/babel-preset')];
const project = () =>
  pageProject({
    ...app,
    'node_modules/kit/package.json': '{ "name": "kit", "type": "module", "main": "index.js", "sideEffects": false }',
    'node_modules/kit/index.js': transformSync(`${kit}`, { filename: 'kit.js', presets }).code,
  });

const EXPECTED = {
  // The page is right-to-left, and a slot of makeClasses must not undo that for the others.
  fluent: { paddingTop: '9px', minWidth: '0px', fontWeight: '900', marginRight: '3px' },
  direct: { paddingLeft: '9px', minWidth: '0px' },
  moving: { order: '5', rowGap: '7px', color: 'rgb(1, 2, 3)' },
  assigned: { color: 'rgb(7, 8, 9)' },
  reset: { opacity: '0.25' },
  template: { color: 'rgb(4, 5, 6)' },
  kit: { paddingTop: '9px', width: '40px', order: '6' },
  wide: { paddingLeft: '16px' },
  axis: { paddingLeft: '4px', paddingTop: '16px' },
};

async function check(t, build, left) {
  const server = await build(project());
  t.after(() => server.close());
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.addInitScript(reactScript());
  await page.goto(server.url);
  await page.addStyleTag({ content: '' + app['plain.css'] });
  await page.waitForSelector('#left', { state: 'attached' });
  const expected = { ...EXPECTED, left };
  const found = await page.evaluate(expected => {
    const pick = (id, names) => names.map(name => [name, getComputedStyle(document.getElementById(id))[name]]);
    return Object.fromEntries(
      Object.entries(expected).map(([id, wish]) => [id, Object.fromEntries(pick(id, Object.keys(wish)))]),
    );
  }, expected);
  assert.deepEqual(found, expected);
  assert.deepEqual(server.messages, []);
}

for (const [name, build] of Object.entries(PAGE_HOSTS)) {
  test(`the functions with no hook work beside Fluent and a compiled library: ${name}`, t =>
    check(t, build, { textIndent: '1px' }));
}

for (const [name, build] of Object.entries(buildsWith({ compact: true, layer: 'ui', classNameHashSalt: 'shop' }))) {
  test(`and with short names in a layer, where plain CSS beats a rule that is inserted at run time: ${name}`, t =>
    check(t, build, { textIndent: '8px', wordSpacing: '2px' }));
}
