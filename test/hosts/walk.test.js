const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { Builder } = require('../../dist/src/builder/index.js');
const { onDisk, styleFile } = require('../support/project');
const { writeFiles } = require('../support/scratch');

const styled = order => styleFile(`order: ${order}`);

/** The `order` of each rule that a walk from `entry.js` finds. Each walk has a new builder, as in another process. */
async function ordersIn(project, entry = 'entry.js') {
  const root = onDisk(project);
  const builder = new Builder({}, { root });
  const walk = builder.walk({ extract: true }, { lookUp: builder.resolveAlone }, request => request === 'skipped');
  const { sheet } = await builder.sheet(await walk.from([path.join(root, entry)]));
  builder.save();
  return (sheet.css.match(/(?<=order:)\d+/g) ?? []).join();
}

const kit = sideEffects => ({
  'node_modules/kit/package.json': JSON.stringify({ name: 'kit', sideEffects }),
  'node_modules/kit/index.js':
    "export{useStyles as useOne}from'./one.js';export*from'./more.js';export*as three from'./three.js'",
  'node_modules/kit/more.js': "export { useStyles as useTwo } from './two.js';",
  'node_modules/kit/one.js': styled(1),
  'node_modules/kit/two.js': styled(2),
  'node_modules/kit/three.js': styled(3),
});

for (const [entry, sideEffects, expected] of [
  ["import { useOne } from 'kit';", false, '1'],
  ["export { useTwo as default } from 'kit';", false, '2'],
  ["import { three } from 'kit';", false, '3'],
  ["import * as all from 'kit';", false, '1,2,3'],
  ["import('kit');", false, '1,2,3'],
  ["require('kit');", false, '1,2,3'],
  ["import { useOne } from 'kit';", undefined, '1,2,3'],
  ["import { useOne } from 'kit';", ['*.css'], '1'],
  ["import { useOne } from 'kit';", ['./index.js', 'three.js'], '1,3'],
  [
    "/* import 'kit'; */ const text = \"import('kit')\"; import 'skipped'; import 'node:fs'; import './absent';",
    false,
    '',
  ],
]) {
  test(`with \`sideEffects\` as ${JSON.stringify(sideEffects)}, the walk finds [${expected}] behind ${entry}`, async () => {
    assert.equal(
      await ordersIn({ ...kit(sideEffects), 'node_modules/skipped/index.js': styled(9), 'entry.js': entry }),
      expected,
    );
  });
}

const PARTS = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  'parts/a.js': styled(1),
  'parts/b.tsx': styled(2),
  'parts/deep/c.js': styled(3),
  'node_modules/skins/dark.js': styled(4),
};

for (const [entry, expected] of Object.entries({
  'import(`./parts/${name}`)': '1,2,3',
  'import(`./parts/${name}.js`)': '1,3',
  "import('./parts/d' + name)": '3',
  "import('./parts/'.concat(name, '.tsx'))": '2',
  "import(name ? './parts/a' : './parts/b')": '1,2',
  'import(`@/parts/deep/${name}`)': '3',
  'require(`skins/${name}`)': '4',
  "require.context('./parts', false)": '1,2',
  "require.context('./parts', true, /\\.js$/)": '1,3',
  "import.meta.glob(['./parts/*.js', './parts/**/c.*'])": '1,3',
  'import(name)': '',
})) {
  test(`the walk expands ${entry}`, async () =>
    assert.equal(await ordersIn({ ...PARTS, 'entry.js': entry }), expected));
}

test('the walk follows the imports of MDX and of cycles, and not those of types', async () => {
  const files = {
    ...PARTS,
    'page.mdx': "import Card from './card'\n\n# It's a page\n\nimport Card from './card'\n\n<Card />",
    'card.ts':
      "import type { B } from './parts/b'; import { type C } from './parts/deep/c'; import './parts/a'; import './page.mdx';",
  };
  assert.equal(await ordersIn(files, 'page.mdx'), '1');
});

test('while a file or its token has a syntax error, its last good rules stay, and so do those of its imports', async () => {
  const entry = styleFile('order', "import { order } from './token'; import './parts/a';");
  const folder = onDisk({ ...PARTS, 'entry.js': entry, 'token.js': 'export const order = 5;' });
  assert.equal(await ordersIn(folder), '1,5');
  writeFiles(folder, { 'entry.js': `${entry}(` });
  assert.equal(await ordersIn(folder), '1,5');
  writeFiles(folder, { 'entry.js': entry, 'token.js': 'export const order = ;' });
  assert.equal(await ordersIn(folder), '1,5');
  writeFiles(folder, { 'token.js': 'export const order = 6;' });
  assert.equal(await ordersIn(folder), '1,6');
});
