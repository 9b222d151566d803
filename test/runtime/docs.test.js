const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const esbuild = require('esbuild');
const { createElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');
const { root } = require('../support/scratch');

const page = fs.readFileSync(path.join(root, 'docs/api.md'), 'utf8');
const examples = page.split(/^## /m).flatMap(section => {
  const blocks = [...section.matchAll(/^```jsx?\n(.*?)^```/gms)];
  return blocks.map(([, source]) => ({ heading: section.split('\n')[0], source }));
});

test('the API page has examples, and names every export', () => {
  assert.ok(examples.some(({ source }) => source.includes('// Prints: ')));
  // Only a code span that starts with the whole name counts: `css` is also part of `__css` and of `styles.css`.
  const isNamed = name => new RegExp(`\`<?${name}[\`( >]`).test(page);
  const missing = Object.keys({ ...require('burin'), ...require('burin/react') }).filter(name => !isNamed(name));
  assert.deepEqual(missing, []);
});

for (const { heading, source } of examples) {
  test(`the example under "${heading}" prints what it says, and its components render with no warning`, t => {
    const errors = t.mock.method(console, 'error', () => {});
    const { code } = esbuild.transformSync(source, { loader: 'jsx', jsx: 'automatic', format: 'cjs' });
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
