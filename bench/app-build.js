const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { markerOf } = require('./apps/typescript');
const { burinExtraction } = require('./extractors');

const TYPESCRIPT = {
  esbuild: { loader: 'esbuild-loader', options: { target: 'es2022', jsx: 'automatic', tsconfigRaw: {} } },
  Babel: {
    loader: 'babel-loader',
    options: {
      babelrc: false,
      configFile: false,
      presets: ['@babel/preset-typescript', ['@babel/preset-react', { runtime: 'automatic' }]],
    },
  },
};

/** webpack's config for the TypeScript app, with packages external and no minifier. */
function appConfig({ folder }, { hasBurin, compiler = 'esbuild', ...config }) {
  const { rules = [], plugins } = hasBurin ? burinExtraction(/\.tsx?$/) : {};
  return {
    mode: 'production',
    context: folder,
    entry: './index.ts',
    devtool: false,
    output: { path: path.join(folder, 'dist'), library: { type: 'commonjs2' } },
    resolve: { extensions: ['.ts', '.tsx', '...'] },
    externals: /^[@a-z]/,
    externalsType: 'commonjs',
    module: { rules: [{ test: /\.tsx?$/, ...TYPESCRIPT[compiler] }, ...rules] },
    optimization: { minimize: false },
    performance: false,
    infrastructureLogging: { level: 'warn' },
    plugins,
    ...config,
  };
}

function assertClean(stats) {
  if (stats.hasErrors() || stats.hasWarnings()) assert.fail(stats.toString('errors-warnings'));
}

/** With burin, the sheets hold each file's own declaration and no script has a call. Without, there is no sheet. */
function verifyApp({ folder, size }, hasBurin) {
  const dist = path.join(folder, 'dist');
  const textOf = extension =>
    fs
      .readdirSync(dist)
      .flatMap(name => (name.endsWith(extension) ? fs.readFileSync(path.join(dist, name), 'utf8') : []))
      .join('\n');
  const declarations = new Set(textOf('.css').match(/max-width:\d+px/g));
  const styled = Array.from({ length: size }, (_, i) => i).filter(i => declarations.has(markerOf(i)));
  // Only a call's argument spells the property this way.
  const calls = textOf('.js').match(/maxWidth:/g) ?? [];
  assert.deepEqual([styled.length, calls.length], hasBurin ? [size, 0] : [0, size]);
  // Output that stayed could pass for the next contender's.
  fs.rmSync(dist, { recursive: true });
}

/** A contender without burin and one with it. `run` gets the input, and the function that gives its config. */
const withAndWithout = (run, settings = {}, extra = {}) =>
  [false, true].map(hasBurin => ({
    name: (hasBurin ? 'burin' : 'no style tool') + (settings.compiler ? `, ${settings.compiler}` : ''),
    run: input => run(input, config => appConfig(input, { hasBurin, ...settings, ...config })),
    verify: (_output, input) => verifyApp(input, hasBurin),
    isBaseline: !hasBurin,
    ...extra,
  }));

module.exports = { assertClean, verifyApp, withAndWithout };
