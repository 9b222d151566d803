const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const vm = require('node:vm');
const { saveFiles } = require('../support/edits');
const { styleFile } = require('../support/project');
const { build, rebuild } = require('../support/webpack');
const { EXTRACTING } = require('./extract');

const LEFT = `import { makeStyles } from '@griffel/react';
// burin-ignore
globalThis.useLeft = makeStyles({ root: { backgroundImage: 'none' } });`;

const conflicting = file =>
  styleFile(`'@media print': { backgroundImage: 'url(./${file})' }`) + 'globalThis.useConflicting = useStyles;';

const PROJECT = {
  'entry.js': "import './left'; import './conflicting';",
  'plain.js': "import './conflicting';",
  'left.js': LEFT,
  'conflicting.js': conflicting('a.svg'),
  'a.svg': '<svg/>',
  'b.svg': '<svg></svg>',
};

/** The rules that the run-time call's renderer gets, when the scripts run in turn. */
function insertedBy(...scripts) {
  const core = require('@griffel/core');
  const page = { require: () => core };
  for (const script of scripts) vm.runInNewContext(`var self = globalThis; ${script}`, page);
  const renderer = core.createDOMRenderer(undefined);
  page.useLeft({ dir: 'ltr', renderer });
  return Object.keys(renderer.insertionCache).join('\n');
}

for (const bundler of ['webpack', 'rspack']) {
  describe(bundler, () => {
    const settings = { ...EXTRACTING, bundler };

    test('a call left for run time gets its conflicting rules, and an entry without one gets no script', async () => {
      const entry = { main: './entry.js', plain: './plain.js' };
      const { errors, files } = await build(PROJECT, { ...settings, entry });
      assert.deepEqual(errors, []);
      assert.match(insertedBy(files['main.js']), /@media print.*url\(\/static\/a\.svg\)/);
      assert.doesNotMatch(files['plain.js'], /__burin/);
    });

    test("the script is in the runtime chunk, whose name follows the script's rules", async () => {
      const config = { optimization: { runtimeChunk: 'single' } };
      const output = { filename: '[name].[contenthash].js' };
      const builds = await rebuild(PROJECT, { ...settings, config, output }, folder =>
        saveFiles(folder, { 'conflicting.js': conflicting('b.svg') }),
      );
      const nameOf = ({ files }, chunk) => Object.keys(files).find(name => RegExp(`^${chunk}.*js$`).test(name));
      const [before, after] = builds;
      assert.notEqual(nameOf(before, 'runtime'), nameOf(after, 'runtime'));
      assert.match(insertedBy(...['runtime', 'main'].map(chunk => after.files[nameOf(after, chunk)])), /b\.svg/);
    });
  });
}
