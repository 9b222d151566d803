const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { setImmediate } = require('node:timers/promises');
const { keyOf } = require('../../dist/src/builder/cache/entry.js');
const { plainSettings } = require('../../dist/src/builder/cache/settings.js');
const { Builder } = require('../../dist/src/builder/index.js');
const { Pool } = require('../../dist/src/builder/pool/pool.js');
const { startCommand } = require('../support/command');
const { EVENT_LIMIT } = require('../support/patience');
const { onDisk, readFiles, styleFile } = require('../support/project');

const INK = "export const ink = 'red';";
const card = index => styleFile(`color, top: ${index}`, "import { ink as color } from './ink';");

test("another thread's result equals this one's", { timeout: EVENT_LIMIT }, async () => {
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

const inBuilder = name => JSON.stringify(require.resolve(`../../dist/src/builder/${name}.js`));

/**
 * The start of a config, which only the main thread loads. It reports if that thread compiles the last card itself. So
 * that the other thread always gets there first, the machine has two cores, and the pool waits for that card.
 */
const SPY = `require('node:os').availableParallelism = () => 2;
  const [compiling, { Pool }] = [require(${inBuilder('compile')}), require(${inBuilder('pool/pool')})];
  const [{ compile }, { take }] = [compiling, Pool.prototype];
  const isLast = text => text.includes('card-999.js');
  compiling.compile = (input, ...rest) => {
    if (isLast(input.file)) require('node:fs').writeFileSync('compiled-here', '');
    return compile(input, ...rest);
  };
  Pool.prototype.take = function (key) {
    let entry;
    do entry = take.call(this, key);
    while (!entry && isLast(key));
    return entry;
  };`;

test('a folder that is large enough for the pool gives the bytes and messages that one thread gives', async t => {
  const cards = Array.from({ length: 1000 }, (_, index) => [`src/card-${index}.js`, card(index)]);
  const folder = onDisk({
    ...Object.fromEntries(cards),
    'src/ink.js': INK,
    'src/z.js': styleFile('width: window.innerWidth'),
    'burin.config.cjs': `${SPY} module.exports = {};`,
    // A function keeps the work on one thread.
    'one-thread.cjs': `${SPY} module.exports = { classNameSlug: hash => hash };`,
  });
  async function build(out, ...flags) {
    const { readUntil, exit, stop } = startCommand(folder, [
      'build',
      'src',
      '--out',
      out,
      '--css',
      `${out}/a.css`,
      ...flags,
    ]);
    t.after(() => stop('SIGKILL'));
    const { before } = await readUntil(/^Compiled /m);
    assert.deepEqual(await exit, [0, null]);
    return [before, Object.entries(readFiles(path.join(folder, out))).join()];
  }
  const wasCompiledHere = () => fs.existsSync(path.join(folder, 'compiled-here'));
  const pooled = await build('a');
  assert.match(pooled[0], /z\.js:3/);
  assert.match(pooled[1], /top:999;/);
  assert.ok(!wasCompiledHere(), "The other thread's result was not used.");
  const alone = await build('b', '--config', 'one-thread.cjs');
  assert.ok(wasCompiledHere());
  assert.ok(`${pooled}` === `${alone}`, 'The two builds differ.');
});
