const assert = require('node:assert/strict');

const FLUENT_CALLS = 448;

function assertCounts(texts, expected) {
  // Loaded only now, so that no contender finds Babel's parser already in memory.
  const { compiledCalls, uncompiledCalls } = require('../test/support/calls');
  assert.deepEqual(
    { compiled: texts.flatMap(compiledCalls).length, uncompiled: texts.flatMap(uncompiledCalls).length },
    expected,
  );
}

/** Each takes the output for Fluent's style files, one text to a file. */
const allCompiled = (texts, missed = 0) => assertCounts(texts, { compiled: FLUENT_CALLS - missed, uncompiled: missed });
const noneCompiled = texts => assertCounts(texts, { compiled: 0, uncompiled: FLUENT_CALLS });

/** Every call lost its rules, and `css` has a rule for each class that the calls name. */
function allExtracted(texts, css) {
  allCompiled(texts);
  const calls = texts.flatMap(require('../test/support/calls').compiledCalls);
  assert.deepEqual(
    calls.filter(({ name }) => !/css$/i.test(name)),
    [],
  );
  const classes = calls.flatMap(({ name, args }) =>
    name === '__css' ? Object.values(args[0]).flatMap(Object.values).flat() : args,
  );
  const styled = new Set(css.match(/(?<=\.)[fr]\w+/g));
  assert.deepEqual(
    classes.filter(name => name && !styled.has(name)),
    [],
  );
}

module.exports = { allCompiled, allExtracted, noneCompiled };
