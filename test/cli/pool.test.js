const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { setImmediate } = require('node:timers/promises');
const { keyOf } = require('../../dist/src/builder/cache/entry.js');
const { plainSettings } = require('../../dist/src/builder/cache/settings.js');
const { Builder } = require('../../dist/src/builder/index.js');
const { Pool } = require('../../dist/src/builder/pool/pool.js');
const { startCommand } = require('../support/command');
const { onDisk, readFiles, styleFile } = require('../support/project');

const INK = "export const ink = 'red';";
const card = index => styleFile(`color, top: ${index}`, "import { ink as color } from './ink';");

test("another thread's result equals this one's", { timeout: 60_000 }, async () => {
  const root = onDisk({ 'ink.js': INK });
  const options = {
    classNameHashSalt: 'a',
    evaluationRules: [{ test: /ink/, action: require('burin/evaluators').shakerEvaluator }],
  };
  const [input, target] = [{ file: path.join(root, 'card.js'), text: card(1) }, { extract: false }];
  const pool = new Pool(plainSettings(options, { root }), [input], target, 1);
  let entry;
  while (!(entry = pool.take(keyOf(input, target)))) await setImmediate();
  assert.equal(JSON.parse(entry.output).code, new Builder(options, { root }).compileSync(input, target).code);
});

test('a folder that is large enough for the pool gives the bytes and messages that one thread gives', async () => {
  const cards = Array.from({ length: 1000 }, (_, index) => [`src/card-${index}.js`, card(index)]);
  const folder = onDisk({
    ...Object.fromEntries(cards),
    'src/ink.js': INK,
    'src/z.js': styleFile('width: window.innerWidth'),
    // A function keeps the work on one thread.
    'one-thread.cjs': 'module.exports = { classNameSlug: hash => hash };',
  });
  async function build(out, ...flags) {
    const { readUntil, exit } = startCommand(folder, ['build', 'src', '--out', out, '--css', `${out}/a.css`, ...flags]);
    const { before } = await readUntil(/^Compiled /m);
    assert.deepEqual(await exit, [0, null]);
    return [before, Object.entries(readFiles(path.join(folder, out))).join()];
  }
  const pooled = await build('a');
  assert.match(pooled[0], /z\.js:3/);
  assert.ok(`${pooled}` === `${await build('b', '--config', 'one-thread.cjs')}`);
});
