const assert = require('node:assert/strict');
const { test } = require('node:test');
const { build, transform } = require('../support/babel');

const PLAIN = "export { makeStyles } from '@griffel/react';";
const STYLE = "({ root: { color: 'olive' } })";
const named = name => `import { ${name} } from './ui';\nexport const useStyles = ${name}${STYLE};`;

const WAYS = {
  'a re-export': { 'ui.js': PLAIN },
  'a star': { 'ui.js': "export * from '@griffel/react';" },
  'an import that is exported': { 'ui.js': "import { makeStyles } from '@griffel/react'; export { makeStyles };" },
  'barrels within barrels': {
    'ui/index.ts': "export * from './icons'; export * from './styling';",
    'ui/icons.ts': 'export const icon = 1;',
    'ui/styling/index.ts': "export { makeStyles } from './griffel';",
    'ui/styling/griffel.ts': PLAIN,
  },
  'a cycle of barrels': {
    'ui.js': "export * from './more';",
    'more.js': `export * from './ui'; ${PLAIN}`,
  },
  'another name': { 'ui.js': "export { makeStyles as sheet } from '@griffel/react';", 'entry.js': named('sheet') },
  'a constant': {
    'ui.js': "import * as griffel from '@griffel/react'; export const define = griffel.makeStyles;",
    'entry.js': named('define'),
  },
  'a default export': {
    'ui.js': "import { makeStyles } from '@griffel/react'; export default makeStyles;",
    'entry.js': `import sheet from './ui';\nexport const useStyles = sheet${STYLE};`,
  },
  'a namespace': {
    'ui.js': PLAIN,
    'entry.js': `import * as ui from './ui';\nexport const useStyles = ui.makeStyles${STYLE};`,
  },
  'a name given at the import': {
    'ui.js': PLAIN,
    'entry.js': `import { makeStyles as m } from './ui';\nexport const useStyles = m${STYLE};`,
  },
  'a require': {
    'ui.js': PLAIN,
    'entry.js': `const { makeStyles } = require('./ui');\nexports.useStyles = makeStyles${STYLE};`,
  },
  'a package that is in no option': {
    'node_modules/kit/package.json': '{ "name": "kit" }',
    'node_modules/kit/index.js': PLAIN,
    'entry.js': `import { makeStyles } from 'kit';\nexport const useStyles = makeStyles${STYLE};`,
  },
};

for (const [name, files] of Object.entries(WAYS)) {
  test(`makeStyles is found through ${name}`, async () => {
    const { css, errors, warnings, leftCalls } = await build({ 'entry.js': named('makeStyles'), ...files });
    assert.deepEqual([errors, warnings, leftCalls], [[], [], []]);
    assert.match(css, /color:olive/);
  });
}

test('makeStyles is found through a path of tsconfig.json', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    'ui.js': PLAIN,
    'entry.js': named('makeStyles').replace('./ui', '@/ui'),
  };
  assert.match(transform(files, 'entry.js').code, /color:olive/);
});

const library = kit => ({
  'package.json': '{ "name": "library", "version": "1.0.0", "dependencies": { "kit": "1" } }',
  'node_modules/kit/package.json': '{ "name": "kit" }',
  'node_modules/kit/index.js': kit,
  'entry.js': named('makeStyles').replace('./ui', 'kit'),
});

test('a library takes the helpers from the package that it depends on', () => {
  const { code } = transform(library("export * from '@griffel/react';"), 'entry.js');
  assert.match(code, /import \{ __styles \} from "kit"/);
});

test('a library gets no import of a package that it does not depend on, but a warning', t => {
  const warn = t.mock.method(console, 'warn', () => {});
  assert.doesNotMatch(transform(library(PLAIN), 'entry.js').code, /griffel/);
  assert.match(warn.mock.calls[0].arguments[0], /entry\.js:1:\d+[^]*Add @griffel\/react to/);
});

test("a function of the app's own that has the same name is left alone", () => {
  const files = { 'entry.js': named('makeStyles'), 'ui.js': 'export const makeStyles = slots => () => slots;' };
  assert.match(transform(files, 'entry.js').code, /color: 'olive'/);
});

test("another library's makeStyles is left alone", () => {
  const files = {
    'entry.js': named('makeStyles'),
    'ui.js': "export { makeStyles } from 'material';",
    'node_modules/material/index.js': 'export function makeStyles() {}',
  };
  assert.match(transform(files, 'entry.js').code, /color: 'olive'/);
});
