const assert = require('node:assert/strict');
const { test } = require('node:test');
const burin = require('burin/rollup');
const { onDisk, styleFile } = require('../support/project');

test('configs that share one plugin and build at once each keep their own definitions', async () => {
  const cwd = onDisk({ 'main.js': styleFile('color: BRAND') });
  const plugins = [burin()];
  const { build } = await import('rolldown');
  const common = { cwd, plugins, input: 'main.js', external: [/@griffel/], write: false, logLevel: 'warn' };
  const built = await build(
    ['red', 'blue'].map(color => ({ ...common, transform: { define: { BRAND: `'${color}'` } } })),
  );
  const colors = built.map(({ output }) => /color:(\w+)/.exec(output.find(file => file.source).source)[1]);
  assert.deepEqual(colors, ['red', 'blue']);
});
