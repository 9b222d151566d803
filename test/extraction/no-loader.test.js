const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { styleFile } = require('../support/project');
const { build } = require('../support/webpack');
const { declarationsOf, extract, EXTRACTING } = require('./extract');

const PROJECT = {
  'entry.ts': styleFile('order: order as number', "import { order } from './order'; import 'kit';"),
  'order.ts': 'export const order: number = 1;',
  'node_modules/kit/package.json': '{}',
  'node_modules/kit/index.js': styleFile('zIndex: 2'),
};

for (const bundler of ['webpack', 'rspack']) {
  describe(bundler, () => {
    test("BurinPlugin alone compiles the app's calls and a package's", async () => {
      const { css, files } = await extract(PROJECT, { bundler, use: [] });
      assert.deepEqual(declarationsOf(css).sort(), ['order:1', 'z-index:2']);
      assert.doesNotMatch(files['main.js'], /makeStyles\)?\(/);
    });

    test('it does so after a loader that turns imports into require()', async () => {
      const toCommonJs = { loader: require.resolve('esbuild-loader'), options: { format: 'cjs', tsconfigRaw: {} } };
      const project = {
        'entry.js': styleFile('order', "import { order } from './order';"),
        'order.ts': PROJECT['order.ts'],
      };
      assert.deepEqual(declarationsOf((await extract(project, { bundler, use: [toCommonJs] })).css), ['order:1']);
    });

    for (const [name, loader] of Object.entries({ 'no loader': { use: [] }, 'a loader that has none': {} })) {
      test(`the plugin's options hold with ${name}`, async () => {
        const project = { 'entry.js': styleFile('order: ORDER') };
        const { css } = await extract(project, { bundler, ...loader, pluginOptions: { define: { ORDER: 3 } } });
        assert.deepEqual(declarationsOf(css), ['order:3']);
      });
    }

    test('a call that the loader left is reported once', async () => {
      const { warnings } = await build({ 'entry.js': styleFile('order: window.order') }, { ...EXTRACTING, bundler });
      assert.equal(warnings.length, 1);
    });
  });
}
