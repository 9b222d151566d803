const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { Builder } = require('../../dist/src/builder');
const { onDisk, styleFile } = require('../support/project');
const { writeFiles } = require('../support/scratch');

const EXTRACT = { extract: true };
const range = length => Array.from({ length }, (_, index) => index);

function compile(builder, name) {
  const file = path.join(builder.root, name);
  return builder.compileSync({ file, text: builder.files.read(file).text }, EXTRACT);
}

const orderIn = ({ styles }) => /order:(\d+)/.exec(styles[0].calls[0].rules[0].css)[1];

const barrelOf = size => ({
  'package.json': '{ "sideEffects": false }',
  'entry.js': range(size)
    .map(i => `export { useStyles as use${i} } from './use/u${i}.js';`)
    .join('\n'),
  'ui/index.js': range(size)
    .map(i => `export * from './c${i}.js';`)
    .join('\n'),
  ...Object.fromEntries(range(size).map(i => [`ui/c${i}.js`, `export const c${i} = ${i};`])),
  ...Object.fromEntries(
    range(size).map(i => [`use/u${i}.js`, styleFile(`order: c${i}`, `import { c${i} } from '../ui/index.js';`)]),
  ),
});

test('the files that are looked at behind `export *` grow in step with the barrel, in the walk and in the evaluator', async t => {
  async function looksFor(size) {
    const builder = new Builder({ cache: false }, { root: onDisk(barrelOf(size)) });
    const read = t.mock.method(builder.files, 'read');
    const walk = builder.walk(EXTRACT, { lookUp: builder.resolveAlone }, request => request.startsWith('@'));
    assert.equal((await walk.from([path.join(builder.root, 'entry.js')])).length, size);
    return read.mock.callCount();
  }
  const [small, large] = [await looksFor(30), await looksFor(120)];
  assert.ok(large < 4.5 * small, `${small}, then ${large}`);
});

test('a name that moves to another file behind `export *`, or appears there, is found', () => {
  const builder = new Builder({}, { root: onDisk(barrelOf(3)) });
  assert.deepEqual(
    range(3).map(i => orderIn(compile(builder, `use/u${i}.js`))),
    ['0', '1', '2'],
  );
  writeFiles(builder.root, {
    'ui/c0.js': 'export const c2 = 7, c3 = 8;',
    'ui/c2.js': 'export {};',
    'use/u3.js': styleFile('order: c3', "import { c3 } from '../ui/index.js';"),
  });
  builder.invalidate();
  assert.deepEqual(
    ['use/u2.js', 'use/u3.js'].map(name => orderIn(compile(builder, name))),
    ['7', '8'],
  );
  const { diagnostics, watch } = compile(builder, 'use/u0.js');
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['no-such-export'],
  );
  for (const i of range(3)) assert.ok(watch.files.has(path.join(builder.root, `ui/c${i}.js`)));
});

test("an asynchronous resolver is asked for a style's ten imports together", async () => {
  const imports = range(10)
    .map(i => `import { c${i} } from './ui/c${i}.js';`)
    .join('');
  const text = styleFile(
    `order: ${range(10)
      .map(i => `c${i}`)
      .join(' + ')}`,
    imports,
  );
  const builder = new Builder({ cache: false }, { root: onDisk(barrelOf(10)) });
  let [waiting, most] = [0, 0];
  async function lookUp(...request) {
    most = Math.max(most, ++waiting);
    await new Promise(setImmediate);
    waiting--;
    return builder.resolveAlone(...request);
  }
  const output = await builder.compile({ file: path.join(builder.root, 'a.js'), text }, EXTRACT, { lookUp });
  assert.deepEqual([orderIn(output), most], ['45', 10]);
});
