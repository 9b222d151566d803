const assert = require('node:assert/strict');
const { test } = require('node:test');
const serializer = require('burin/jest');

test('bad options say what is allowed', () => {
  const { createSerializer } = serializer;
  assert.throws(() => createSerializer({ mode: 'slot' }), /must be 'css', 'slots' or 'strip', not 'slot'/);
  assert.throws(() => createSerializer({ mod: 'css' }), /no option `mod`/);
  for (const options of ['slots', null, []]) assert.throws(() => createSerializer(options), /must be an object/);
});

test('values without generated classes are left to other serializers', () => {
  for (const value of [null, undefined, 1, '', '<p class="row">', {}, [], { nodeType: 1 }]) {
    assert.equal(serializer.test(value), false);
  }
});
