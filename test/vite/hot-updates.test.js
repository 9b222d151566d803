const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const { connected, launch, open } = require('../support/browser');
const { saveFiles } = require('../support/edits');
const { scratch } = require('../support/scratch');
const { develop, VERSIONS } = require('../support/vite');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const CORE = "import { makeStyles, makeStaticStyles } from '@griffel/core';";
const global = declarations => `${CORE} makeStaticStyles({ p: { ${declarations} } })({});`;
const hook = declarations => `${CORE} export const use = makeStyles({ root: { ${declarations} } });`;
const main = (imports, step) => `${imports.map(name => `import './${name}.js';`).join('')}
  import { createDOMRenderer, mergeClasses } from '@griffel/core';
  import { use } from './own.js';
  import { use as useBase } from './base.js';
  const options = { dir: 'ltr', renderer: (window.renderer ??= createDOMRenderer()) };
  document.querySelector('p').className = mergeClasses(useBase(options).root, use(options).root);
  import('./lazy.js').then(() => setTimeout(() => (window.step = ${step})));
  import.meta.hot.accept();`;

const APP = {
  'index.html': '<link rel="icon" href="data:,"><p></p><script type="module" src="/main.js"></script>',
  'main.js': main(['a', 'b'], 0),
  'a.js': global('order: 1, flexGrow: 1'),
  'b.js': global('order: 2, flexGrow: 2'),
  'lazy.js': global('flexGrow: 9'),
  'outer.js': "import './inner.js';",
  'inner.js': global('order: 3, zIndex: 3'),
  'base.js': hook("paddingTop: '1px'"),
  'own.js': hook("color: 'red'"),
};

/** Each edits one file, so that it is one update. `reloads` is for rules that a renderer can't take back. */
const imports = (...names) => ({ file: 'main.js', text: step => main(names, step) });
const edit = (file, text) => ({ file, text: step => `${text}\nglobalThis.edited = ${step};` });
const STEPS = [
  ['imports change places', imports('b', 'a'), { order: '1', flexGrow: '9' }],
  ['a module comes first', imports('outer', 'b', 'a'), { order: '1', zIndex: '3' }],
  ['a module goes, with what it imports', imports('b', 'a'), { zIndex: 'auto' }],
  ['it comes back, last', imports('b', 'a', 'outer'), { order: '3', zIndex: '3' }],
  ['a global rule loses a declaration', edit('inner.js', global('zIndex: 4')), { order: '1', zIndex: '4' }],
  ['a rule comes', edit('own.js', hook("color: 'red', paddingLeft: '2px'")), { paddingLeft: '2px' }],
  ['a call is left for run time', edit('own.js', hook("padding: window.none ?? '5px'")), { paddingLeft: '5px' }],
  ['and compiled again', edit('own.js', hook("padding: '5px', paddingLeft: '6px'")), { paddingLeft: '6px' }, 'reloads'],
];

const look = page =>
  page.evaluate(() => {
    const style = getComputedStyle(document.querySelector('p'));
    const names = ['order', 'flexGrow', 'zIndex', 'color', 'paddingTop', 'paddingLeft'];
    return Object.fromEntries(names.map(name => [name, style[name]]));
  });
const until = (page, condition, argument) =>
  page.waitForFunction(condition, argument).catch(async () => {
    assert.fail(`Never saw ${JSON.stringify(argument)}, but ${JSON.stringify(await look(page))}. ${page.problems}`);
  });
const shows = (page, wanted) =>
  until(
    page,
    wanted => {
      const element = document.querySelector('p');
      const has = ([name, value]) => getComputedStyle(element)[name] === value;
      return window.step !== undefined && Object.entries(wanted).every(has);
    },
    wanted,
  );

for (const version of VERSIONS) {
  test(`${version}: after each hot update the page looks as it does after a reload`, async t => {
    const folder = scratch(APP);
    const server = await develop(folder, { version });
    t.after(() => server.close());
    const page = await open(browser, server.url);
    t.after(() => page.close());
    await connected(page);
    await shows(page, { order: '2', flexGrow: '9' });
    for (const [index, [name, { file, text }, wanted, reloads]] of STEPS.entries()) {
      await page.evaluate(() => (window.stayed = true));
      saveFiles(folder, { [file]: text(index + 1) });
      await until(page, step => window.step === step || window.edited === step, index + 1);
      if (reloads) await until(page, () => !window.stayed, 'a reload');
      await shows(page, wanted);
      const loaded = await open(browser, server.url);
      await shows(loaded, wanted);
      assert.deepEqual(await look(page), await look(loaded), name);
      await loaded.close();
      assert.equal(await page.evaluate(() => !window.stayed), !!reloads, name);
    }
  });
}

test('the bundled dev mode has the rules of modules and of CommonJS packages, their files, and edits', async t => {
  const folder = scratch({
    'index.html': APP['index.html'],
    'main.js': `import { classes } from 'kit'; import { use } from './own.js';
      document.querySelector('p').className = use({ dir: 'ltr' }).root + ' ' + classes({ dir: 'ltr' }).root;
      window.step = 0;
      import.meta.hot.accept();`,
    'own.js': `import { size } from '@/size.js'; ${hook("paddingTop: size, backgroundImage: 'url(./big.png)'")}`,
    'size.js': "export const size = '1px';",
    'big.png': 'x'.repeat(5000),
    'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
    'node_modules/kit/index.js': `const core = require('@griffel/core');
      exports.classes = core.__styles({ root: { a: 'fkit' } }, { d: ['.fkit{order:7;}'] });`,
  });
  const config = { base: '/app/', experimental: { bundledDev: true }, resolve: { alias: { '@': folder } } };
  const server = await develop(folder, { config });
  t.after(() => server.close());
  const page = await open(browser, server.url);
  t.after(() => page.close());
  await connected(page);
  await shows(page, { paddingTop: '1px', order: '7' });
  const image = await page.evaluate(() => getComputedStyle(document.querySelector('p')).backgroundImage);
  assert.equal(await (await fetch(image.split('"')[1])).text(), 'x'.repeat(5000));
  saveFiles(folder, { 'size.js': "export const size = '2px';" });
  await shows(page, { paddingTop: '2px', order: '7' });
});
