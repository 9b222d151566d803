const assert = require('node:assert/strict');
const { test } = require('node:test');
const { compileReset, compileSlots, compileStatic, describeProblem, RESET } = require('../../dist/src/compiler');
const { assertSameAsGriffel, burin } = require('./griffel.js');

function run(compile, input, cache) {
  const problems = [];
  const report = problem => {
    const { message, hint, fatal } = describeProblem(problem);
    assert.ok(message && hint);
    problems.push([problem.code, problem.path.join('/'), fatal]);
  };
  return { ...compile(input, { salt: '', report, cache }), problems };
}

const DROPPED = [
  ['an unknown nested key', 'div', { top: 0 }, 'unknown-key', false],
  ['an unsupported at-rule', '@font-face', { top: 0 }, 'unknown-key', false],
  ['a property named constructor', 'constructor', 'a', 'unknown-key', false],
  ['a property named __proto__', '__proto__', 'a', 'unknown-key', false],
  ['a selector without a block', ':hover', 'red', 'not-object', false],
  ['an empty array', 'top', [], 'empty-array', false],
  ['an empty list of animations', 'animationName', [], 'empty-array', false],
  ['@scope with a root', '@scope (.a)', { top: 0 }, 'bad-scope', false],
  ['a list of fallbacks that flip apart', 'left', ['0', '1px /* @noflip */'], 'mixed-fallbacks', false],
  ...[true, () => 0, Symbol('a'), NaN, Infinity, 1n].map(value => [
    `${String(value)} as a value`,
    'top',
    value,
    'bad-value',
    false,
  ]),
  ['RESET as a fallback', 'top', [0, RESET], 'bad-value', false],
  ['an array in an array', 'top', [[0]], 'bad-value', false],
  ...['a;b:c', 'a}', 'a{', '{a}', '"a', "'a", '"a\nb"', 'f(a', 'a)', '[a', '(]', 'f({)', 'a/*', 'a//b', 'a\\'].map(
    value => [`the value ${JSON.stringify(value)}`, 'top', value, 'unsafe-value', true],
  ),
  ['an unclosed block in a custom property', '--a', '{b', 'unsafe-value', true],
  ['a property name with a semicolon', 'a;b', 0, 'unsafe-key', true],
  ...[':hover{} a', ':not(a', '[a="b]', '@media a;', '@supports (a'].map(key => [
    `the key ${key}`,
    key,
    { top: 0 },
    'unsafe-key',
    true,
  ]),
];

for (const [name, key, value, code, fatal] of DROPPED) {
  test(`${name} is dropped and reported`, () => {
    const style = { [key]: value, color: 'red' };
    const slots = run(compileSlots, { root: style });
    assert.deepEqual(slots.problems, [[code, `root/${key}`, fatal]]);
    assert.deepEqual(slots.slots, burin.slots({ root: { color: 'red' } }).slots);
    assert.equal(slots.rules.length, 1);

    const reset = run(compileReset, style);
    assert.deepEqual(reset.problems, [[code, key, fatal]]);
    assert.equal(reset.ltr, burin.reset({ color: 'red' }).ltr);
  });
}

test('punctuation that stays inside its value compiles as in Griffel', () => {
  for (const top of ['8px;', '8px; ', '"a;}"', 'url(data:a/b;c,//d/*)', 'url("a)")', 'a\\;b', 'a /* ;} */']) {
    assertSameAsGriffel('slots', { root: { top, '--a': '{b:c}' } });
  }
});

test('null and undefined are skipped silently', () => {
  const style = { top: null, ':hover': undefined, borderColor: undefined };
  assert.deepEqual(run(compileSlots, { a: style, b: null }), { slots: { a: {}, b: {} }, rules: [], problems: [] });
  assert.deepEqual(run(compileReset, style).problems, []);
  assert.deepEqual(run(compileStatic, [null, { a: style, b: null }]), { rules: [], problems: [] });
});

test('a refused shorthand is reported with its replacement', () => {
  assert.deepEqual(run(compileSlots, { a: { borderColor: 'red' } }).problems, [
    ['refused-shorthand', 'a/borderColor', false],
  ]);
  assert.match(describeProblem({ code: 'refused-shorthand', path: ['a', 'borderColor'] }).hint, /borderTopColor/);
});

test('a nested @scope and a replaced @container are reported', () => {
  const scopes = { '@scope to (a)': { '@scope to (b)': { top: 0 } } };
  assert.equal(run(compileSlots, { scopes }).problems[0][0], 'bad-scope');
  assert.equal(run(compileReset, scopes).problems[0][0], 'bad-scope');
  assert.equal(run(compileSlots, { a: { '@container a': { '@container b': {} } } }).problems[0][0], 'nested-container');
});

test('a slot that is no object is reported and left empty', () => {
  assert.deepEqual(run(compileSlots, { a: 'red' }), {
    slots: { a: {} },
    rules: [],
    problems: [['not-object', 'a', false]],
  });
});

test('problems inside keyframes are reported where they are', () => {
  const animationName = [{ from: { top: 'a}' }, 'to{': {}, to: 1 }, 'b'];
  assert.deepEqual(run(compileReset, { animationName }).problems, [
    ['unsafe-value', 'animationName/0/from/top', true],
    ['unsafe-key', 'animationName/0/to{', true],
    ['not-object', 'animationName/0/to', false],
    ['not-object', 'animationName/1', false],
  ]);
});

test('static styles that would spill or are no rules are dropped and reported', () => {
  assert.deepEqual(run(compileStatic, ['a{top:0', 'top:0;', { 'a}': {}, b: { top: '}' }, c: 1 }, 2]), {
    rules: [],
    problems: [
      ['unsafe-value', '0', true],
      ['unsafe-value', '1', true],
      ['unsafe-key', '2/a}', true],
      ['unsafe-value', '2/b/top', true],
      ['not-object', '2/c', false],
      ['bad-argument', '3', true],
    ],
  });
});

test('an argument that is no object is fatal', () => {
  for (const compile of [compileSlots, compileReset, compileStatic]) {
    for (const input of [undefined, null, 1, () => ({})]) {
      assert.deepEqual(run(compile, input).problems, [['bad-argument', '', true]]);
    }
  }
});

test('a cyclic object is refused once', () => {
  const style = {};
  style[':hover'] = style[':focus'] = style;
  for (const compile of [compileSlots, compileReset, compileStatic]) {
    const { problems, rules } = run(compile, style);
    assert.deepEqual([problems.length, problems[0][0], problems[0][2], rules], [1, 'too-deep', true, []]);
  }
});

test('slots named __proto__ and constructor are ordinary slots', () => {
  const { slots } = run(compileSlots, { ['__proto__']: { top: 0 }, constructor: { top: 0 } });
  assert.deepEqual(Object.keys(slots), ['__proto__', 'constructor']);
  assert.equal(Object.getPrototypeOf(slots), Object.prototype);
});

test('with a cache, each use of a declaration still has its own path and problems', () => {
  const cache = new Map();
  for (const name of ['a', 'b']) {
    const { rules, problems } = run(compileSlots, { [name]: { ':hover': { top: 0 }, left: '}' } }, cache);
    assert.deepEqual(rules[0].path, [name, ':hover', 'top']);
    assert.deepEqual(problems, [['unsafe-value', `${name}/left`, true]]);
  }
});
