const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { CODES } = require('../../dist/src/diagnostics/codes');
const { root } = require('../support/scratch');

test('each code has one line in the docs, and the docs list no other', () => {
  const page = fs.readFileSync(path.join(root, 'docs/messages.md'), 'utf8');
  const listed = [...page.matchAll(/^\| `([\w-]+)` +\|/gm)].map(([, code]) => code);
  assert.deepEqual(listed.sort(), CODES.toSorted());
});
