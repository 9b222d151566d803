const assert = require('node:assert/strict');
const { test } = require('node:test');
const { burin } = require('../cli/command');
const { scratch } = require('../support/scratch');

/** The first line of each error, less its column. */
function errorsOf(files, line = Object.keys(files).join(' ')) {
  const { status, stderr } = burin(scratch(files), `tokens ${line} --out o`);
  assert.equal(status, 1, stderr);
  return [...stderr.matchAll(/^(\S+:\d+):\d+: (.*)/gm)].map(([, place, summary]) => `${place} ${summary}`);
}
const placesOf = errors => errors.map(error => error.split(' ')[0]).sort();

test('one run gives each error once, and none for what only refers to a broken token', () => {
  const lines = [
    ['wrong', 'a: { $type: color, $value: 4 }'],
    ['right', "b: { $value: '{a}' }"],
    ['wrong', "c: { $value: '{nothing}' }"],
    ['right', "d: { $value: '1px solid {c}' }"],
    ['wrong', "e: { $value: '{f}' }"],
    ['right', "f: { $value: '{e}' }"],
    ['right', "g: { $value: '{f}' }"],
    ['wrong', 'h: { $type: 1, i: { $value: 1 } }'],
    ['right', "j: { $value: '{h.i}' }"],
    ['wrong', 'k: { aliasOf: l }'],
    ['right', 'l: { aliasOf: k }'],
    ['right', 'm:'],
    ['wrong', '  $value: #fff'],
    ['wrong', "'-': { $value: 1 }"],
    ['right', 'p: { $value: 1 }'],
    ['wrong', 'p: { $value: 2 }'],
    ['wrong', 'q: { platform: { web: 1 } }'],
  ];
  const files = { 'a.yaml': lines.map(([, text]) => text).join('\n'), 'x.json': '{}', 'y.json': '{}' };
  assert.deepEqual(
    placesOf(errorsOf(files, 'a.yaml --theme x=x.json --theme y=y.json')),
    lines.flatMap(([verdict], i) => (verdict === 'wrong' ? `a.yaml:${i + 1}` : [])).sort(),
  );
});

test("a theme doesn't lack a token that is broken in it", () => {
  const files = { 'x.yaml': 'a: { $value: 1 }\nb: { $value: 1 }', 'y.yaml': "a: { $value: '{nothing}' }" };
  assert.deepEqual(placesOf(errorsOf(files, '--theme x=x.yaml --theme y=y.yaml')), ['x.yaml:2', 'y.yaml:1']);
});

test("each file that can't be parsed is named, and aliases into it aren't judged", () => {
  const files = { 'a.json': '{"a": ', 'b.json': '{"b": {"$value": "{a}"}}', 'c.json': '{"c": [}' };
  assert.deepEqual(placesOf(errorsOf(files)), ['a.json:1', 'c.json:1']);
});

test('the list of errors ends at its limit, and says so', () => {
  const errors = errorsOf({ 'a.yaml': Array.from({ length: 80 }, (_, i) => `t${i}: { $value: '{x}' }`).join('\n') });
  assert.equal(errors.length, 51);
  assert.match(errors[50], /^a.yaml:51 There are more than 50 errors/);
});
