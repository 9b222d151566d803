const assert = require('node:assert/strict');
const postcss = require('postcss');
const { build } = require('../support/webpack');

/** A user's set-up: the plugin is on, and the loader sees no installed package. */
const EXTRACTING = { extract: true, exclude: /node_modules/, run: false };
const PRODUCTION = { mode: 'production', optimization: { minimize: false } };

/** Builds with extraction, and fails on any error or warning. */
async function extract(project, settings) {
  const result = await build(project, { ...EXTRACTING, ...settings });
  assert.deepEqual([...result.errors, ...result.warnings], []);
  return result;
}

/** Every declaration of a sheet as `property:value`, in order and with repeats. */
function declarationsOf(css = '') {
  const found = [];
  postcss.parse(css).walkDecls(({ prop, value }) => void found.push(`${prop}:${value}`));
  return found;
}

/** The declarations in the sheets that an entry's page links. */
const linkedBy = ({ files, linked }, entry) => linked[entry].flatMap(name => declarationsOf(files[name]));

const sheetNames = ({ files }) =>
  Object.keys(files)
    .filter(name => name.endsWith('.css'))
    .sort();

const lazy = name => `export const ${name} = () => import(/* webpackChunkName: "${name}" */ './${name}');`;

module.exports = { EXTRACTING, PRODUCTION, declarationsOf, extract, lazy, linkedBy, sheetNames };
