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
const allCompiled = texts => assertCounts(texts, { compiled: FLUENT_CALLS, uncompiled: 0 });
const noneCompiled = texts => assertCounts(texts, { compiled: 0, uncompiled: FLUENT_CALLS });

module.exports = { allCompiled, noneCompiled };
