const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const esbuild = require('esbuild');
const { createElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');
const { Builder } = require('../../dist/src/builder/index.js');
const { examplesIn, readPage } = require('../support/docs');
const { root } = require('../support/scratch');

const page = readPage('docs/api.md');
const examples = examplesIn('docs/api.md');

/** The guide's examples must compile with no message, and leave nothing for run time. */
function compiled(text) {
  const result = new Builder({}, { root }).compileSync(
    { file: path.join(root, 'example.jsx'), text },
    { extract: 'templates' },
  );
  assert.deepEqual([result.diagnostics, result.runtimeCalls], [[], []]);
  assert.notEqual(result.calls.length, 0);
  return result.code;
}

test('the API page has examples, and names every export', () => {
  assert.ok(examples.some(({ source }) => source.includes('// Prints: ')));
  // Only a code span that starts with the whole name counts: `css` is also part of `__css` and of `styles.css`.
  const isNamed = name => new RegExp(`\`<?${name}[\`( >]`).test(page);
  const missing = Object.keys({ ...require('burin'), ...require('burin/react') }).filter(name => !isNamed(name));
  assert.deepEqual(missing, []);
});

for (const { heading, source, prepare = text => text } of [
  ...examples,
  ...examplesIn('docs/styling.md').map(example => ({ ...example, prepare: compiled })),
]) {
  test(`the example under "${heading}" prints what it says, and its components render with no warning`, t => {
    const errors = t.mock.method(console, 'error', () => {});
    const { code } = esbuild.transformSync(prepare(source), { loader: 'jsx', jsx: 'automatic', format: 'cjs' });
    const module = { exports: {} };
    const printed = [];
    new Function('module', 'require', 'console', code)(module, require, { log: value => printed.push(`${value}`) });
    for (const Component of Object.values(module.exports)) assert.ok(renderToStaticMarkup(createElement(Component)));
    assert.deepEqual(printed, source.match(/(?<=\/\/ Prints: ).*/g) ?? []);
    assert.deepEqual(
      errors.mock.calls.map(call => call.arguments),
      [],
    );
  });
}
