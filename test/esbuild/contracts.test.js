const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const burin = require('burin/esbuild');
const { build } = require('../support/esbuild');
const { onDisk, readFiles, styleFile } = require('../support/project');

test("an entry's own sheet follows that of another entry which it loads lazily", async () => {
  const project = {
    'entry.js': styleFile("color: 'red'", "import('./widget.js');"),
    'widget.js':
      "import { makeResetStyles } from '@griffel/react'; export const use = makeResetStyles({ color: 'blue' });",
  };
  const { outdir } = await build(project, { config: { entryPoints: ['entry.js', 'widget.js'] } });
  assert.equal(`${readFiles(outdir)['entry.css']}`.match(/color: \w+/g).at(-1), 'color: red');
});

test('tsup, whose own plugin reads every .css path from disk, gets the sheet', async () => {
  const folder = onDisk({ 'index.js': styleFile("color: 'red'") });
  const [entry, outDir] = [{ index: path.join(folder, 'index.js') }, path.join(folder, 'dist')];
  await require('tsup').build({
    entry,
    outDir,
    external: [/@griffel/],
    config: false,
    silent: true,
    esbuildPlugins: [burin()],
  });
  assert.match(`${readFiles(outDir)['index.css']}`, /color: red/);
});
