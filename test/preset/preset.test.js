const assert = require('node:assert/strict');
const { test } = require('node:test');
const { transform } = require('../support/babel');
const { styleFile } = require('../support/project');
const { originOf, positionOf } = require('../support/source-map');

const allKinds = {
  'entry.js': `'use client';
import { makeResetStyles, makeStaticStyles, makeStyles } from '@griffel/react';

export const useStyles = makeStyles({
  root: { color: 'red', marginLeft: '2px', padding: '1px', ':hover': { color: 'blue' } },
  wide: { '@media (min-width: 600px)': { color: 'red' } },
});
export const useBase = makeResetStyles({ paddingLeft: '1px', '@media print': { display: 'none' } });
export const useGlobals = makeStaticStyles({ body: { margin: 0 } });
`,
};

test('compiled calls are marked pure', () => {
  const { code } = transform(allKinds, 'entry.js');
  assert.match(code, /useStyles = \/\*#__PURE__\*\//);
  assert.match(code, /useBase = \/\*#__PURE__\*\//);
});

test("'use client' stays ahead of added imports and the salt comment", () => {
  const files = { 'entry.js': `'use client';\n${styleFile("maskImage: 'url(./a.svg)'")}`, 'a.svg': '<svg/>' };
  const { code } = transform(files, 'entry.js', { options: { classNameHashSalt: 'pepper' } });
  assert.match(code, /^['"]use client['"];/);
  assert.match(code, /import \w+ from ['"]\.\/a\.svg['"]/);
});

test('a file with no style call comes out as it does without the preset', () => {
  const files = { 'entry.js': "import { mergeClasses } from '@griffel/react';\nexport const a = mergeClasses('a');" };
  assert.equal(transform(files, 'entry.js').code, transform(files, 'entry.js', { config: { presets: [] } }).code);
});

test("generateMetadata gives what Griffel's preset gives", () => {
  const options = { generateMetadata: true };
  const griffel = transform(allKinds, 'entry.js', { config: { presets: [['module:@griffel/babel-preset', options]] } });
  const { metadata } = transform(allKinds, 'entry.js', { options });
  assert.deepEqual(Object.keys(griffel.metadata.cssEntries), ['useStyles']);
  for (const key of ['cssEntries', 'cssResetEntries', 'cssStaticEntries']) {
    assert.notDeepEqual(griffel.metadata[key] ?? {}, {}, key);
    assert.deepEqual(metadata[key], griffel.metadata[key]);
  }
});

test('there are no entries in the metadata unless asked for', () => {
  assert.equal(transform(allKinds, 'entry.js').metadata.cssEntries, undefined);
});

test('code after a compiled call maps to its source', () => {
  const source = `${styleFile("\n\ncolor: 'red',\n\n")}\nconsole.log('marker');\n`;
  const { code, map } = transform({ 'entry.js': source }, 'entry.js', { config: { sourceMaps: true } });
  assert.equal(originOf('console.log', code, map).line, positionOf('console.log', source).line);
});

test('the preset exports the same shakerEvaluator as burin/evaluators', () => {
  const { shakerEvaluator } = require('burin/babel-preset');
  assert.equal(typeof shakerEvaluator, 'function');
  assert.equal(shakerEvaluator, require('burin/evaluators').shakerEvaluator);
});
