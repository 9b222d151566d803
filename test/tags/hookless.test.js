const assert = require('node:assert/strict');
const { test } = require('node:test');
const { transformSync } = require('@babel/core');
const esbuild = require('../support/esbuild');
const { onDisk, readFiles } = require('../support/project');
const { installBurin } = require('../next/app');
const vite = require('../support/vite');

const HEAD = "import { keyframes, makeClasses, makeStyles, makeVar, makeVariants, mergeClasses } from 'burin';\n";

function compile(code, files = {}, name = 'a.js') {
  const folder = onDisk(files);
  const presets = [[require.resolve('burin/babel-preset'), { onUnknown: 'error' }]];
  return transformSync(HEAD + code, { cwd: folder, filename: name, presets }).code;
}

test('names are the same wherever a package lies, and differ between packages', () => {
  const namesIn = (name, folder) =>
    compile(
      'export const a = [makeVar(), keyframes({ to: { top: 0 } })];',
      { [`${folder}/package.json`]: `{ "name": "${name}" }` },
      `${folder}/src/a.js`,
    ).match(/--a_\w+|(?<=")k\w+/g);
  const names = namesIn('ui', 'packages/ui');
  assert.equal(names.length, 2);
  assert.deepEqual(namesIn('ui', 'elsewhere'), names);
  assert.deepEqual(
    namesIn('other', 'packages/ui').filter(name => names.includes(name)),
    [],
  );
});

for (const [code, message] of [
  [
    "makeVariants({ variants: { size: { small: {} } }, defaultVariants: { size: 'smal' } })",
    /2:70: .*no value `smal`[^]*Did you mean `small`/,
  ],
  [
    'makeVariants({ variants: { size: {} }, compoundVariants: [{ sise: 1, style: {} }] })',
    /no variant `sise`[^]*`size`/,
  ],
  ['makeVariants({ compoundVariants: [{}] })', /has no `style`/],
  ['makeVariants({ varients: {} })', /Did you mean `variants`/],
  ["makeVar({ syntax: '<length>' })", /no `initialValue`/],
  ["makeVar({ syntax: '<color>', initialValue: 'var(--a)' })", /can't use another variable/],
  ['makeVar({ initial: 0 })', /has no `initial`/],
  ['[1, 2].map(() => makeVar())', /same variable each time/],
  ['keyframes(1)', /takes one object/],
  ['makeClasses({ a: { width: innerWidth } })', /innerWidth/],
  ['const a = keyframes({}); makeClasses({ a: { animationName: a.slice(0, 4) } })', /cut apart/],
]) {
  test(`${code} is an error that says why`, () => assert.throws(() => compile(code), message));
}

test('an object that has become text in a value gets a warning', async () => {
  const code = 'const frames = { to: { top: 0 } }; export const a = makeStyles({ a: { animation: `${frames} 1s` } });';
  const { warnings } = await esbuild.build({ 'entry.js': `import { makeStyles } from '@griffel/core';\n${code}` });
  assert.match(warnings.join(), /entry\.js:2:\d+: An object has become the text `\[object Object\]`/);
});

test('a page that uses only makeClasses ships its strings, and no style code', async () => {
  const folder = onDisk({
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `${HEAD}document.body.className = makeClasses({ a: { color: 'red' } }).a;`,
  });
  installBurin(`${folder}/node_modules/burin`);
  const { outDir } = await vite.build(folder, { config: { build: { modulePreload: false } } });
  const [, script] = Object.entries(readFiles(outDir)).find(([name]) => name.endsWith('.js'));
  assert.match(`${script}`, /b~sj55zd fe3e8s9/);
  assert.ok(script.length < 120, `${script}`);
});

test('they are compiled through a module that re-exports them, and so are the styles that use their names', async () => {
  const folder = onDisk({
    'system.js': "export { keyframes, makeClasses, makeVar } from 'burin';",
    'motion.js':
      "import { keyframes, makeVar } from './system.js'; export const spin = keyframes({ to: { top: 0 } }), gap = makeVar();",
    'entry.js': `import { makeClasses } from './system.js'; import { gap, spin } from './motion.js';
      console.log(makeClasses({ a: { animationName: spin, gap } }));`,
  });
  installBurin(`${folder}/node_modules/burin`);
  const { css, errors } = await esbuild.build(folder);
  assert.deepEqual(errors, []);
  assert.match(css, /gap: var\(--gap_\w+\)[^]*animation-name: (k\w+)[^]*@keyframes \1/);
});

test('a style never gets the name that an uncompiled call would have at run time', async () => {
  const folder = onDisk({
    'gap.js': `${HEAD}// burin-ignore\nexport const gap = makeVar();`,
    'entry.js': `${HEAD}import { gap } from './gap.js'; export const a = makeClasses({ a: { gap } });`,
  });
  installBurin(`${folder}/node_modules/burin`);
  assert.match((await esbuild.build(folder)).errors.join(), /a makeVar or keyframes call that the build can't compile/);
});
