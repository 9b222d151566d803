const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const { test } = require('node:test');
const { promisify } = require('node:util');
const { createDOMRenderer, makeResetStyles, makeStyles, mergeClasses } = require('burin');

const MIXES = {
  "burin's slots and burin's mergeClasses": { slots: 'burin', merges: 'burin' },
  "slots of both libraries and burin's mergeClasses": { merges: 'burin' },
  "slots of both libraries and Griffel's mergeClasses": { merges: 'griffel' },
  "results passed between the libraries' mergeClasses": {},
};

for (const [name, pick] of Object.entries(MIXES)) {
  test(`${name} give the classes that Griffel alone gives`, async () => {
    const args = [require.resolve('./merge-cases'), JSON.stringify(pick)];
    const run = NODE_ENV => promisify(execFile)(process.execPath, args, { env: { ...process.env, NODE_ENV } });
    for (const { stderr } of await Promise.all([run('development'), run('production')])) assert.equal(stderr, '');
  });
}

const renderer = createDOMRenderer();
const getClasses = makeStyles({ first: { paddingLeft: '1px' }, second: { color: 'red' } });
const ltr = getClasses({ renderer, dir: 'ltr' });
const rtl = getClasses({ renderer, dir: 'rtl' });

function warningsOf(t, ...classNames) {
  const { mock } = t.mock.method(console, 'error', () => {});
  mergeClasses(...classNames);
  mock.restore();
  return mock.calls.map(call => call.arguments.join(' ')).join('\n');
}

const withoutId = className => className.split(' ').filter(name => !/^___\w{7}/.test(name));
const blue = makeStyles({ a: { color: 'blue' } })({ renderer, dir: 'ltr' }).a;

test('slots that were joined into one string are all merged', () => {
  assert.equal(mergeClasses(`${ltr.second} ${ltr.first} ${blue}`), mergeClasses(ltr.second, ltr.first, blue));
});

test('a plain class is kept wherever it stands, also with `___` in its name', t => {
  const given = [ltr.second, `before ${blue} after`, 'page-module___aB3__title', `card___1 ${ltr.first}\nlast`];
  const plain = ['before', 'after', 'page-module___aB3__title', 'card___1', 'last'];
  assert.deepEqual(withoutId(mergeClasses(...given)), [...plain, ...withoutId(blue), ...withoutId(ltr.first)]);
  assert.equal(mergeClasses('a___b', 'constructor'), 'a___b constructor');
  assert.equal(warningsOf(t, ...given), '');
});

test('slots of mixed directions give a warning', t => {
  assert.match(warningsOf(t, ltr.first, rtl.second), /mixed directions/);
});

test('two reset classes give a warning', t => {
  const resets = ['red', 'blue'].map(color => makeResetStyles({ color })({ renderer, dir: 'ltr' }));
  assert.match(warningsOf(t, ...resets), /two makeResetStyles/);
});

test('slots, earlier results, plain names and falsy values give no warning', t => {
  assert.equal(warningsOf(t, 'card', false, undefined, mergeClasses('title', rtl.first), rtl.second), '');
});
