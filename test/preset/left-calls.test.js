const assert = require('node:assert/strict');
const { test } = require('node:test');
const { transform } = require('../support/babel');
const { compiledCalls, uncompiledCalls } = require('../support/calls');
const { styleFile } = require('../support/project');

/** A file with one call that is sure to compile, after the call under test. */
const project = (declarations, before, others) => ({
  'entry.js': `${styleFile(declarations, before)}export const useOther = makeStyles({ root: { top: '7px' } });`,
  ...others,
});

const LEFT = {
  'a global of the browser': [project('width: screen.width'), /screen/],
  'a stray brace': [project("color: 'red}'"), /spill/],
  'a module that only a bundler knows': [project('color', "import { color } from 'virtual:theme';"), /virtual:theme/],
  'a theme that the app sets before it loads the file': [
    project('color: theme.ink', "import { theme } from './theme';", {
      'theme.js': 'export let theme; export function setTheme(next) { theme = next; }',
    }),
    /TypeError/,
  ],
  'a registry that the app fills': [
    project('color: registry.brand.ink', "import { registry } from './theme';", {
      'theme.js': 'export const registry = {};',
    }),
    /TypeError/,
  ],
};

for (const [name, [files, reason]] of Object.entries(LEFT)) {
  test(`${name} leaves its call alone for run time, with a warning`, t => {
    const warn = t.mock.method(console, 'warn', () => {});
    const { code } = transform(files, 'entry.js');
    assert.deepEqual([uncompiledCalls(code).length, compiledCalls(code).length], [1, 1]);
    assert.match(code, /top:7px/);
    assert.equal(warn.mock.callCount(), 1);
    const [message] = warn.mock.calls[0].arguments;
    for (const part of [reason, /entry\.js:\d+:\d+/, /left for run time/]) assert.match(message, part);
  });

  test(`${name} fails the build with onUnknown: 'error'`, () => {
    assert.throws(() => transform(files, 'entry.js', { options: { onUnknown: 'error' } }), reason);
  });
}

const MISTAKES = {
  'an endless loop': [
    project('color: spin()', 'function spin() { for (;;); }'),
    /still running/,
    { evaluationTimeout: 1000 },
  ],
  'a member of nothing': [
    project('color: tokens.brnd.ink', "import { tokens } from './theme';", {
      'theme.js': "export const tokens = { brand: { ink: 'red' } };",
    }),
    /TypeError/,
  ],
  'a missing file': [project('color', "import { color } from './gone';"), /can't be found/],
  'a missing export': [
    project('color', "import { color } from './theme';", { 'theme.js': 'export const ink = 1;' }),
    /does not export/,
  ],
};

for (const [name, [files, reason, options]] of Object.entries(MISTAKES)) {
  test(`${name} would fail at run time too, and fails the build`, () => {
    assert.throws(() => transform(files, 'entry.js', { options }), reason);
  });
}
