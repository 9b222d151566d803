const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { bundlerOf } = require('../support/bundlers');
const { onDisk, styleFile } = require('../support/project');
const { build } = require('../support/webpack');

const FILES = {
  'entry.js': styleFile('color', "import { color } from './ink';"),
  'ink.js': "export const color = 'blue';",
  'ink.north.js': "export const color = 'red';",
};

const REPLACEMENTS = {
  'a request by a string': [/^\.\/ink$/, './ink.north'],
  'a file by a string': [/ink\.js$/, 'ink.north.js'],
  'a request by a function': [/ink$/, data => void (data.request += '.north')],
  'a file by a function': [/ink\.js$/, data => void (data.createData.resource = `${data.context}/ink.north.js`)],
};

const DEFINITIONS = {
  JSON: JSON.stringify({ INK: 'red' }),
  code: '{ NODE_ENV: "development", INK: \'red\' }',
  'an object': { 'odd-key': '1', nested: { INK: '"blue"' }, INK: '"red"' },
};

for (const bundler of ['webpack', 'rspack']) {
  describe(bundler, () => {
    async function assertRed(files, settings) {
      const { css, errors, warnings } = await build(onDisk(files), { bundler, ...settings });
      assert.deepEqual([...errors, ...warnings], []);
      assert.match(css, /\{color:red;\}/);
    }

    for (const [name, parameters] of Object.entries(REPLACEMENTS)) {
      test(`styles follow NormalModuleReplacementPlugin's swap of ${name}`, () => {
        const plugins = [new (bundlerOf({ bundler }).bundle.NormalModuleReplacementPlugin)(...parameters)];
        return assertRed(FILES, { config: { plugins } });
      });
    }

    for (const [name, value] of Object.entries(DEFINITIONS)) {
      test(`styles see process.env defined whole as ${name}, beside the mode`, () =>
        assertRed({ 'entry.js': styleFile('color: process.env.INK') }, { define: { 'process.env': value } }));
    }
  });
}
