const assert = require('node:assert/strict');

const SLOTS = 64;
const CLASSES_PER_SLOT = 8;
const PROPERTIES = 24;
const CACHED = { combinations: 500, calls: 5_000_000 };
const UNCACHED = { combinations: 200_000, calls: 200_000 };

/** Class maps as compiled code holds them. Slots overlap, so merging has classes to drop. */
function prepare() {
  const classMap = slot =>
    Object.fromEntries(
      Array.from({ length: CLASSES_PER_SLOT }, (_, i) => [`prop${(slot * 5 + i) % PROPERTIES}`, `f${slot}x${i}abc`]),
    );
  return Array.from({ length: SLOTS }, (_, slot) => classMap(slot));
}

/** Three slots, which differ for each `n` below `SLOTS ** 3`. */
const combination = (slots, n) => [n, n / SLOTS, n / SLOTS ** 2].map(digit => slots[Math.floor(digit) % SLOTS]);

function contender(library, kind, { combinations, calls }) {
  return {
    name: `${library}, ${kind}`,
    isBaseline: library !== 'burin',
    run(classMaps) {
      // Reading the real process.env is slow, and a production bundle never does.
      process.env = { ...process.env, NODE_ENV: 'production' };
      const { __css, mergeClasses } = require(library);
      const slots = Object.values(__css({ ...classMaps })({ dir: 'ltr' }));
      const inputs = Array.from({ length: combinations }, (_, n) => combination(slots, n));
      let last;
      for (let call = 0; call < calls; call++) {
        const input = inputs[call % combinations];
        last = mergeClasses('card', input[0], false, input[1], input[2]);
      }
      return last;
    },
    verify(last, classMaps) {
      const winners = Object.assign({}, ...combination(classMaps, (calls - 1) % combinations));
      assert.equal(last.replace(/___\w{7} /, ''), ['card', ...Object.values(winners)].join(' '));
    },
  };
}

const count = number => number.toLocaleString('en');

module.exports = {
  title: `three slots merged in production mode, ${count(CACHED.calls)} times cached and ${count(UNCACHED.calls)} uncached`,
  prepare,
  contenders: [
    contender('@griffel/core', 'cached', CACHED),
    contender('burin', 'cached', CACHED),
    contender('@griffel/core', 'uncached', UNCACHED),
    contender('burin', 'uncached', UNCACHED),
  ],
};
