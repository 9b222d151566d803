const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { transform } = require('../support/babel');
const kinds = require('./kinds');

const IMPORT = `import { makeStyles } from '@griffel/react'`;
const ENTRY = `IMPORT; import { color } from './value'; export const use = makeStyles({ root: { color } });`;

for (const [group, table] of Object.entries(kinds)) {
  describe(group, () => {
    for (const [name, kind] of Object.entries(table)) {
      const { error, warning, options, ...given } = typeof kind === 'string' ? { 'value.ts': kind } : kind;
      const files = { ...given, 'entry.ts': (given['entry.ts'] ?? ENTRY).replace('IMPORT', IMPORT) };
      test(`${name}: ${error ? 'an error' : warning ? 'the value and a warning' : 'the value'}`, t => {
        const warn = t.mock.method(console, 'warn', () => {});
        const compile = () => transform(files, 'entry.ts', { options: { onUnknown: 'error', ...options } }).code;
        if (error) return assert.throws(compile, error);
        assert.match(compile(), /\{color:red;\}/);
        assert.match(warn.mock.calls.map(call => call.arguments[0]).join(), warning ?? /^$/);
      });
    }
  });
}
