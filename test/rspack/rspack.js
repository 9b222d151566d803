const { declarationsOf, extract, EXTRACTING, sheetNames } = require('../extraction/extract');

const RSPACK = { ...EXTRACTING, bundler: 'rspack' };

/** Builds with extraction under Rspack, and fails on any error or warning. */
const extracted = (project, settings) => extract(project, { ...RSPACK, ...settings });

/** In production, Rspack drops an `import()` that only an unused export leads to. */
const lazy = name => `globalThis.${name} = () => import(/* webpackChunkName: "${name}" */ './${name}');`;

const bySheet = result =>
  Object.fromEntries(sheetNames(result).map(name => [name, declarationsOf(result.files[name])]));

module.exports = { bySheet, extracted, lazy, RSPACK };
