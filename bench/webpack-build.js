const path = require('node:path');
const { promisify } = require('node:util');

/** Bundles `files` in production mode, with packages external and no minifier. Returns each after its loaders. */
async function webpackBuild({ folder, files }, { use = [], rules = [], plugins = [] } = {}) {
  const entry = files.map(file => path.join(folder, file));
  const stats = await promisify(require('webpack'))({
    mode: 'production',
    context: folder,
    // Exported, so that tree shaking can't discard the compiled calls, which are pure.
    entry: './all-styles.js',
    output: { path: path.join(folder, 'dist'), library: { type: 'commonjs2' }, compareBeforeEmit: false },
    externals: /^[@a-z]/,
    externalsType: 'commonjs',
    module: { rules: [{ test: /\.js$/, use }, ...rules] },
    optimization: { minimize: false },
    performance: false,
    plugins,
  });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  const modules = [...stats.compilation.modules].flatMap(module => module.modules ?? module);
  // Griffel makes a CSS module from each style file, with the same resource.
  const scripts = modules.filter(module => !module.matchResource);
  const byFile = new Map(scripts.map(module => [module.resource, module]));
  return entry.map(file => String(byFile.get(file).originalSource().source()));
}

/** Copies Fluent's style files, and adds the entry that `webpackBuild` starts from. */
function prepareFluentBuild() {
  const { writeFiles } = require('../test/support/scratch');
  const { folder, files } = require('../test/support/fluent').copyFluent();
  const lines = files.map((file, i) => `export * as styles${i} from ${JSON.stringify(path.join(folder, file))};\n`);
  writeFiles(folder, { 'all-styles.js': lines.join('') });
  return { folder, files };
}

module.exports = { prepareFluentBuild, webpackBuild };
