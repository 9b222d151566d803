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

test('concatenated slots give a warning', t => {
  assert.match(warningsOf(t, `${ltr.first} ${ltr.second}`), /concatenated/);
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
