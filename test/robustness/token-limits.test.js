const assert = require('node:assert/strict');
const { test } = require('node:test');
const { compileTokens } = require('../../dist/src/tokens');

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const compile = text =>
  compileTokens({
    shared: [{ file: '/a.yaml', bytes: Buffer.from(text) }],
    themes: new Map(),
    platform: 'web',
    root: '/',
  })['tokens.css'];
const groups = depth => `${'{ g: '.repeat(depth)}{ $value: red }${' }'.repeat(depth)}`;
const from = (first, count, line) => `${first}\n${lines(count, line)}`;

const REFUSALS = {
  'groups that are 70 deep': [groups(70), /64 levels/],
  'groups deeper than the call stack': [groups(20_000), /64 levels/],
  'lists deeper than the call stack': [`a:\n  ${'- '.repeat(20_000)}x\nb: 1`, /64 levels/],
  'depth that comes from YAML aliases': [
    from('a0: &a0 { $value: red }', 70, i => `a${i + 1}: &a${i + 1} { g: *a${i} }`),
    /64 levels/,
  ],
  'YAML aliases that double': [
    from('a0: &a0 { $value: red }', 40, i => `a${i + 1}: &a${i + 1} { x: *a${i}, y: *a${i} }`),
    /1,000,000 values/,
  ],
  'values that double': [
    from('a0: { $value: red }', 40, i => `a${i + 1}: { $value: "{a${i}} {a${i}}" }`),
    /1,048,576 characters/,
  ],
  'sets that multiply': [
    from('a0: { x: { value: red } }', 8, i => `a${i + 1}:\n${lines(20, k => `  k${k}: { aliasOf: a${i} }`)}`),
    /100,000 tokens/,
  ],
};

for (const [name, [text, message]] of Object.entries(REFUSALS)) {
  test(`refuses ${name}`, () => assert.throws(() => compile(text), { code: 'token-limit', file: '/a.yaml', message }));
}

test('accepts groups that are 60 deep', () => assert.match(compile(groups(60)), /: red;/));

for (const [form, alias] of [
  ['a value', name => `{ $value: "{${name}}" }`],
  ['aliasOf', name => `{ aliasOf: ${name} }`],
]) {
  test(`a chain of aliases in ${form} can have any length, and a long cycle gets a short message`, () => {
    const chain = lines(6000, i => `a${i}: ${alias(`a${i + 1}`)}`);
    assert.match(compile(`${chain}\na6000: { $value: red }`), /--a0: red;/);
    assert.throws(() => compile(`${chain}\na6000: ${alias('a0')}`), { code: 'token-alias', message: /5981 more/ });
  });
}

test('an alias means the latest anchor of its name', () => {
  assert.match(compile('a: &x { $value: red }\nb: *x\nc: &x { $value: tan }\nd: *x'), /--b: red;[^]*--d: tan;/);
});
