const assert = require('node:assert/strict');
const { test } = require('node:test');
const { compileSlots } = require('../../dist/src/compiler');
const { compareTiers } = require('../../dist/src/compiler/order');
const { burin, griffel } = require('./griffel.js');

const anonymous = rules => rules.map(css => css.replace(/\.[fr][a-z0-9]{4,}/g, '.x'));
const atomic = root => anonymous(compileSlots({ root }, { salt: '', report: assert.fail }).rules.map(rule => rule.css));

function assertSameNames(root) {
  assert.deepEqual(burin.slots({ root }).slots, griffel.slots({ root }).slots);
  const [ours, theirs] = [burin.reset(root), griffel.reset(root)];
  assert.deepEqual([ours.ltr, ours.rtl], [theirs.ltr, theirs.rtl]);
}

test('a comma inside brackets or quotes does not start a selector', () => {
  for (const key of [':not(.a, .b)', '[x="1,5"]']) {
    const style = { [`${key},:hover`]: { top: 0 } };
    assert.deepEqual(atomic(style), [`.x${key},.x:hover{top:0;}`]);
    assert.deepEqual(anonymous(burin.reset(style).r), atomic(style));
    assertSameNames(style);
  }
});

test('each selector of a list in :global() is an ancestor', () => {
  const style = { ':global(.a, .b)': { top: 0 } };
  assert.deepEqual(atomic(style), ['.a .x,.b .x{top:0;}']);
  assertSameNames(style);
});

test('a key that starts with a dot is a class selector', () => {
  assert.deepEqual(burin.slots({ a: { '.b': { top: 0 } } }), griffel.slots({ a: { '&.b': { top: 0 } } }));
  assert.deepEqual(burin.reset({ '.b': { top: 0 } }), griffel.reset({ '&.b': { top: 0 } }));
});

test('a prefixed selector keeps its mirrored rule', () => {
  const style = { ':read-only': { left: 0 } };
  assert.deepEqual(atomic(style), [
    '.x:-moz-read-only{left:0;}',
    '.x:read-only{left:0;}',
    '.x:-moz-read-only{right:0;}',
    '.x:read-only{right:0;}',
  ]);
  assertSameNames(style);
});

test('a list that includes ::placeholder keeps its other selectors', () => {
  assert.equal(atomic({ '::placeholder,:hover': { top: 0 } }).at(-1), '.x::placeholder,.x:hover{top:0;}');
});

test('a custom property keeps a block with several declarations', () => {
  const style = { '--a': '{b:c;d:{e:f;}}' };
  assert.deepEqual(atomic(style), ['.x{--a:{b:c;d:{e:f;}};}']);
  assert.deepEqual(anonymous(burin.reset(style).r), atomic(style));
  assertSameNames(style);
});

test('a missing fallback is skipped', () => {
  assert.deepEqual(atomic({ top: [0, undefined, null, '1px'] }), ['.x{top:0;top:1px;}']);
});

test('strings in an animationName array are fallbacks', () => {
  assert.deepEqual(atomic({ animationName: ['a', 'b'] }), ['.x{animation-name:a;animation-name:b;}']);
});

test('a value that can’t be flipped serves both directions', () => {
  assert.deepEqual(atomic({ backgroundPositionY: 0, objectPosition: 0, gridArea: 'constructor' }), [
    '.x{background-position-y:0;}',
    '.x{object-position:0;}',
    '.x{grid-area:constructor;}',
  ]);
  assert.equal(atomic({ borderRadius: 'calc(1px/2) calc(4px/2)' }).length, 1);
});

test('a reset style’s @scope inside a selector applies that selector to the root', () => {
  const style = { ':hover': { '@scope to (.b)': { top: 0 } } };
  assert.deepEqual(anonymous(burin.reset(style).r), ['@scope (.x) to (.b){:scope:hover{top:0;}}']);
  assertSameNames(style);
});

test('static styles keep nested at-rules and selectors', () => {
  assert.deepEqual(
    burin.static({
      '@media print': { '.a': { top: 0 } },
      '@keyframes k': { from: { top: 0 } },
      body: { top: 0, ':hover': { top: 1 }, a: { top: 2 }, '@supports (a:b)': { top: 3 } },
    }),
    [
      '@media print{.a{top:0;}}',
      '@keyframes k{from{top:0;}}',
      'body{top:0;}',
      'body:hover{top:1;}',
      'body a{top:2;}',
      '@supports (a:b){body{top:3;}}',
    ],
  );
});

test('static styles take an array of font faces', () => {
  assert.deepEqual(burin.static({ '@font-face': [{ fontFamily: 'A' }, { fontFamily: 'B' }] }), [
    '@font-face{font-family:A;}',
    '@font-face{font-family:B;}',
  ]);
});

test('static styles keep every prefixed form of a selector', () => {
  assert.deepEqual(burin.static({ '::placeholder': { top: 0 } }), griffel.static('::placeholder{top:0}'));
});

test('a starting style follows the rules beside it, and merges only with another starting style', () => {
  const starting = { '@starting-style': { opacity: 0 } };
  assert.deepEqual(atomic({ '@media print': { ':hover': { '@starting-style': starting } } }), [
    '@media print{@starting-style{.x:hover{opacity:0;}}}',
  ]);
  const options = { salt: '', report: assert.fail };
  for (const key of [':hover', '@media print', '@supports (a:b)', '@container (width>0)', '@layer a']) {
    const [first, second] = compileSlots({ root: { [key]: { ...starting, opacity: 1 } } }, options).rules;
    assert.ok(compareTiers(first, second, {}) > 0, key);
  }
  const { a, b, c } = burin.slots({ a: starting, b: { '@starting-style ': { opacity: 1 } }, c: { opacity: 0 } }).slots;
  assert.deepEqual(Object.keys(a), Object.keys(b));
  assert.notDeepEqual(Object.keys(a), Object.keys(c));
  assert.notDeepEqual(Object.values(a), Object.values(c));
  assert.deepEqual(anonymous(burin.reset(starting).s), ['@starting-style{.x{opacity:0;}}']);
  assert.deepEqual(burin.static({ a: starting }), ['@starting-style{a{opacity:0;}}']);
});
