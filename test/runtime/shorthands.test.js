const assert = require('node:assert/strict');
const { test } = require('node:test');
const griffel = require('@griffel/core').shorthands;
const fc = require('fast-check');
const { shorthands } = require('../../dist/src/runtime/shorthands/index.js');
const { runs } = require('../support/property');

const WORDS = `1px 50% 10 2s solid none wavy inset red auto initial inherit unset -moz-initial content min-content
  header 2a underline var(--a)`.split(/\s+/);
const scalar = fc.constantFrom(...WORDS, 'span 2', '', 0, 1, 2.5, NaN, undefined);
const argument = fc.oneof({ arbitrary: scalar, weight: 6 }, fc.array(scalar, { minLength: 1, maxLength: 2 }));
const values = fc.array(argument, { minLength: 1, maxLength: 4 });
const transition = fc.array(fc.constantFrom(...WORDS, undefined), { minLength: 1, maxLength: 4 });
const transitions = fc.oneof(transition, fc.tuple(fc.array(transition, { maxLength: 3 })));

test('there is a shorthand for each of Griffel’s', () => {
  assert.deepEqual(Object.keys(shorthands).sort(), Object.keys(griffel).sort());
});

for (const name of Object.keys(griffel)) {
  test(`${name} gives Griffel’s longhands, in the same order`, t => {
    t.mock.method(console, 'error', () => {});
    fc.assert(
      fc.property(name === 'transition' ? transitions : values, args => {
        // Griffel's check for var() keeps its position after a match. A call without one rewinds it.
        griffel.gridArea('a');
        assert.deepEqual(Object.entries(shorthands[name](...args)), Object.entries(griffel[name](...args)));
      }),
      runs(2000),
    );
  });
}

test('values that can’t be split give nothing and an error, on every call', t => {
  const error = t.mock.method(console, 'error', () => {});
  for (let i = 0; i < 2; i++) assert.deepEqual(shorthands.gridArea('var(--a)'), {});
  assert.equal(error.mock.callCount(), 2);
  assert.match(error.mock.calls[0].arguments[0], /shorthands\.gridArea\("var\(--a\)"\) is ignored/);
});
