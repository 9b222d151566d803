const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { before, test } = require('node:test');
const { readFiles } = require('../support/project');
const { build, checkOut } = require('./repository');

const LIBRARY = '@acme/cards';
const cache = 'shared-cache';

const outputOf = (folder, name = 'cards') => readFiles(path.join(folder, 'packages', name, 'dist'));
const outputsOf = folder => [outputOf(folder), outputOf(folder, 'design-system')];

function edit(folder, name, from, to) {
  const file = path.join(folder, name);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to));
}

before(() => build(checkOut('first'), LIBRARY, { cache }));

test('a library restored from the cache in another folder equals a fresh build there', () => {
  const folder = checkOut('another machine/further/down');
  assert.deepEqual(build(folder, LIBRARY, { cache }), { '@acme/design-system': 'HIT', [LIBRARY]: 'HIT' });
  const restored = outputsOf(folder);
  assert.deepEqual(Object.keys(restored[0]), ['card.js', 'card.js.map', 'dots.svg', 'index.js', 'index.js.map']);
  assert.match(String(restored[0]['card.js']), /\{background-image:url\(/);

  assert.deepEqual(build(folder, LIBRARY), { '@acme/design-system': 'MISS', [LIBRARY]: 'MISS' });
  assert.deepEqual(outputsOf(folder), restored);
});

test('a changed token misses the cache, and reaches the library', () => {
  const folder = checkOut('token');
  edit(folder, 'packages/design-system/src/tokens.js', 'rgb(200, 190, 170)', 'rgb(1, 2, 3)');
  assert.equal(build(folder, LIBRARY, { cache })[LIBRARY], 'MISS');
  assert.match(String(outputOf(folder)['card.js']), /\{border:1px solid rgb\(1, 2, 3\);\}/);
});

test('a shell variable that a style reads misses the cache, and reaches the library', () => {
  const folder = checkOut('variable');
  assert.equal(build(folder, LIBRARY, { cache, env: { ACME_BRAND: 'teal' } })[LIBRARY], 'MISS');
  assert.match(String(outputOf(folder)['card.js']), /\{color:teal;\}/);
});

test("a change to burin's options misses the cache", () => {
  const folder = checkOut('options');
  edit(folder, 'burin.options.js', 'modules:', "classNameHashSalt: 'acme', modules:");
  assert.equal(build(folder, LIBRARY, { cache })[LIBRARY], 'MISS');
  assert.match(String(outputOf(folder)['card.js']), /classNameHashSalt "acme"/);
});
