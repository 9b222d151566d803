const assert = require('node:assert/strict');
const { test } = require('node:test');
const { extract } = require('./extract');

async function classIn(name, options) {
  const project = {
    'package.json': JSON.stringify({ name }),
    'src/package.json': '{ "type": "module" }',
    'src/box.js': "import { css } from '@linaria/core'; export const box = css`color: red;`;",
    'entry.js': "export * from './src/box.js';",
  };
  return /\.[\w-]+/.exec((await extract(project, { options })).css)[0];
}

test('templates at one place in two packages have different classes', async () => {
  assert.notEqual(await classIn('a'), await classIn('b'));
});

test('a pattern with no [hash] is all that names a class', async () => {
  assert.equal(await classIn('a', { classNameSlug: '[dir]-[title]' }), '.src-box');
});
