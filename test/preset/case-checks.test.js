const assert = require('node:assert/strict');
const { test } = require('node:test');
const { appliesTo, assertCase, checkKeys } = require('../support/cases');
const { HOSTS } = require('../support/hosts');

const RESULT = { css: '.a > b { color: red; }', errors: [], warnings: [], sheets: [], leftCalls: [], read: ['a.js'] };

for (const [name, result, expected, message] of [
  ['a warning that it does not expect', { warnings: ['odd'] }, {}, /Unexpected warnings/],
  ['a second warning', { warnings: ['known', 'odd'] }, { warning: 'known' }, /Unexpected warnings/],
  ['a warning beside its error', { errors: ['bad'], warnings: ['odd'] }, { error: 'bad' }, /Unexpected warnings/],
  ['a warning that does not come', {}, { warning: 'known' }, /No warning/],
  ['a call in an output that was not run', { wasRun: false, files: { 'a.js': 'makeStyles({});' } }, {}, /Left for run/],
  ['a file that was read', {}, { notRead: ['a.js'] }, /depend on a\.js/],
  ['unwanted text, however it is spaced', {}, { absent: '.a>b{color :red' }, /Unwanted/],
  ['`notInSameFile` with no sheet', {}, { notInSameFile: ['color:red'] }, /No stylesheet/],
]) {
  test(`a case fails on ${name}`, () => {
    assert.throws(() => assertCase({ ...RESULT, ...result }, expected, { listsReads: true }), message);
  });
}

test('`contains` ignores spaces around punctuation', () => assertCase(RESULT, { contains: '.a>b{color :red' }, {}));

test('a case with a misspelt key, host or file is refused', () => {
  assert.throws(() => checkKeys({ declaration: [] }, {}), /declaration/);
  assert.throws(() => checkKeys({ then: { contain: [] } }, {}), /contain/);
  assert.throws(() => checkKeys({ hosts: ['loder'] }, {}), /loder/);
  assert.throws(() => checkKeys({ notRead: ['b.js'] }, { 'a.js': '' }), /b\.js/);
});

test('a host-independent case runs through the preset and webpack, and may not set what a host decides', () => {
  const hostsOf = expected => Object.keys(HOSTS).filter(name => appliesTo(HOSTS[name], name, expected));
  assert.deepEqual(hostsOf({}), Object.keys(HOSTS));
  assert.deepEqual(hostsOf({ hostIndependent: true }), ['preset', 'webpack']);
  assert.throws(
    () => checkKeys({ hostIndependent: true, define: {}, contains: 'a' }, {}),
    /`define` depends on its host/,
  );
});

test('a case is refused if it checks nothing, or checks the output of a build that fails', () => {
  assert.throws(() => checkKeys({ declarations: [] }, {}), /expects nothing/);
  assert.throws(() => checkKeys({ contains: 'a', then: { file: 'a.js' } }, {}), /expects nothing/);
  assert.throws(() => checkKeys({ error: 'bad', absent: 'a' }, {}), /no output to check for: absent/);
});
