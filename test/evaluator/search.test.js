const assert = require('node:assert/strict');
const { test } = require('node:test');
const { transform } = require('../support/babel');

const STYLES = {
  'in a component': `export function Card() { load(); return makeStyles({ root: { top: -1, left: \`\${2 * 2}px\` } }); }`,
  'with constants': `const GAP = 4, WIDE = GAP * 2; makeStyles({ root: { top: WIDE, position: ['fixed', 'sticky'] } });`,
};

for (const [name, style] of Object.entries(STYLES)) {
  test(`a style of literals ${name} reads no other file`, () => {
    const files = {
      'entry.js': `import { makeStyles } from '@griffel/react'; import './vendor'; import { load } from './store'; load(); ${style}`,
      'vendor.js': `Array.prototype.last = window.last;`,
      'store.js': `export const load = () => fetch('/');`,
    };
    const { code, externalDependencies } = transform(files, 'entry.js', { options: { onUnknown: 'error' } });
    assert.match(code, /\{top:/);
    assert.deepEqual(
      [...externalDependencies].filter(file => /(vendor|store)\.js$/.test(file)),
      [],
    );
  });
}
