const fs = require('node:fs');
const path = require('node:path');
const { allCompiled, allExtracted, noneCompiled } = require('../verify');
const { coldAndSecond } = require('../cold-and-second');
const { prepareFluentBuild } = require('../webpack-build');

/** Bundles the style files with packages external and no minifier. Returns each after its transforms, and the CSS. */
async function viteBuild({ folder, files }, plugins) {
  const { build } = await import('vite');
  const texts = new Map();
  const keep = { name: 'keep', moduleParsed: ({ id, code }) => void texts.set(path.normalize(id), code) };
  const outDir = path.join(folder, 'dist');
  await build({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    plugins: [...plugins, keep],
    build: {
      outDir,
      minify: false,
      lib: { entry: 'all-styles.js', formats: ['es'], cssFileName: 'styles' },
      rollupOptions: { external: /^[@a-z](?!:\\)/ },
    },
  });
  return { texts: files.map(file => texts.get(path.join(folder, file))), sheet: path.join(outDir, 'styles.css') };
}

module.exports = {
  title: "a Vite build of Fluent's 217 style files, with packages external and no minifier",
  prepare: prepareFluentBuild,
  contenders: [
    { name: 'no style tool', run: input => viteBuild(input, []), verify: ({ texts }) => noneCompiled(texts) },
    ...coldAndSecond('vite', viteBuild, ({ texts, sheet }) => allExtracted(texts, fs.readFileSync(sheet, 'utf8'))),
    {
      name: 'Griffel',
      run: async input => viteBuild(input, [(await import('@griffel/vite-plugin')).default()]),
      verify: ({ texts }) => allCompiled(texts, 1),
      runs: 3,
      note: 'it misses the one call that is imported from `@griffel/core`, and leaves the rules in the JavaScript.',
    },
  ],
};
