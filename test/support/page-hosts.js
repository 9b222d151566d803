const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const esbuild = require('esbuild');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const { appConfig } = require('./app-build');
const { bundlerOf } = require('./bundlers');
const { readFiles } = require('./project');
const rollup = require('./rollup');
const { root, scratch } = require('./scratch');
const { serve } = require('./static-server');
const vite = require('./vite');

const html = scripts =>
  `<!doctype html><html><head><link rel="icon" href="data:,"></head><body><div id="root"></div>${scripts}</body></html>`;

/** React is most of a page's code and has no styles, so it is built once, and pages take it from a global. */
const REACT = ['react', 'react/jsx-runtime', 'react/jsx-dev-runtime', 'react-dom', 'react-dom/client'];

/** The script to run in a page before its own. */
function reactScript() {
  const contents = `globalThis.shared = { ${REACT.map(name => `'${name}': require('${name}')`)} };`;
  const options = { stdin: { contents, resolveDir: root }, bundle: true, write: false };
  return esbuild.buildSync({ ...options, define: { 'process.env.NODE_ENV': '"development"' } }).outputFiles[0].text;
}

function reactStandIns() {
  const files = {};
  for (const request of REACT) {
    const [name, file = 'index'] = request.split('/');
    const names = Object.keys(require(request)).filter(key => key !== 'default');
    files[`node_modules/${name}/package.json`] = JSON.stringify({ name, version: require('react').version });
    files[`node_modules/${name}/${file}.js`] =
      `const all = globalThis.shared['${request}'];\nexport default all;\nexport const { ${names} } = all;`;
  }
  return files;
}

const STAND_INS = reactStandIns();

/** A folder with the files of an app whose entry is `index.jsx`, and with burin's runtime installed. */
function pageProject(files) {
  const runtime = Object.entries(readFiles(path.join(root, 'dist/esm')));
  return scratch({
    'package.json': '{}',
    'index.html': html('<script type="module" src="/index.jsx"></script>'),
    'node_modules/burin/package.json': fs.readFileSync(path.join(root, 'package.json')),
    ...Object.fromEntries(runtime.map(([name, text]) => [`node_modules/burin/dist/esm/${name}`, text])),
    ...STAND_INS,
    ...files,
  });
}

/** Packages outside the project must get the stand-ins too. */
const aliasesIn = folder =>
  Object.fromEntries(['react', 'react-dom'].map(name => [name, path.join(folder, 'node_modules', name)]));

/** Serves an output whose entry is `index.js`, with a page that links its sheets. */
function serveWithPage(folder) {
  const files = readFiles(folder);
  const links = Object.keys(files).flatMap(name =>
    name.endsWith('.css') ? `<link rel="stylesheet" href="/${name}">` : [],
  );
  const page = html('<script type="module" src="/index.js"></script>').replace('</head>', `${links.join('')}$&`);
  return serve({ ...files, 'index.html': page });
}

async function builtByEsbuild(folder, { alias, plugins }) {
  const outdir = scratch();
  const { warnings } = await esbuild.build({
    absWorkingDir: folder,
    entryPoints: [path.join(folder, 'index.jsx')],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    jsx: 'automatic',
    loader: { '.svg': 'file' },
    publicPath: '/',
    tsconfigRaw: {},
    alias: { ...aliasesIn(folder), ...alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'silent',
    plugins,
  });
  return { ...(await serveWithPage(outdir)), messages: warnings.map(({ text }) => text) };
}

/** The app with no style tool, on Griffel's runtime. */
const plainly = folder =>
  builtByEsbuild(folder, { alias: { 'burin/react': '@griffel/react', burin: '@griffel/core' } });

async function rolled(folder, bundler, options) {
  const { errors, warnings, dir } = await rollup.build(folder, {
    bundler,
    options,
    resolve: { alias: aliasesIn(folder) },
    define: { 'process.env.NODE_ENV': '"production"' },
    config: { input: path.join(folder, 'index.jsx'), external: [], treeshake: true },
    output: { format: 'es', assetFileNames: 'assets/[name]-[hash][extname]' },
  });
  assert.deepEqual(errors, []);
  return { ...(await serveWithPage(dir)), messages: warnings };
}

async function bundled(folder, settings) {
  const config = appConfig(folder, {
    entry: { index: './index.jsx' },
    extract: true,
    resolve: { alias: aliasesIn(folder) },
    config: { mode: 'production', optimization: { minimize: false } },
    ...settings,
  });
  config.plugins = config.plugins.map(plugin =>
    plugin instanceof HtmlWebpackPlugin ? new HtmlWebpackPlugin({ templateContent: html(''), minify: false }) : plugin,
  );
  const stats = await promisify(bundlerOf(settings).bundle)(config);
  assert.ok(!stats.hasErrors(), stats.toString('errors-only'));
  return { ...(await serve(config.output.path)), messages: stats.compilation.warnings.map(({ message }) => message) };
}

const viteConfig = folder => ({
  resolve: { alias: aliasesIn(folder) },
  build: { minify: false, assetsInlineLimit: 0, chunkSizeWarningLimit: Infinity, reportCompressedSize: false },
});

async function builtByVite(folder, options) {
  // A dev server sets this for the whole process.
  delete process.env.NODE_ENV;
  const { errors, warnings, outDir } = await vite.build(folder, { options, config: viteConfig(folder) });
  assert.deepEqual(errors, []);
  // Rolldown says this of Griffel's and Fluent's `'use client'` with no plugin too.
  const messages = warnings.filter(message => !message.includes('MODULE_LEVEL_DIRECTIVE'));
  return { ...(await serve(outDir)), messages };
}

function servedByVite(folder, { needsProduction } = {}) {
  const define = needsProduction ? { 'process.env.NODE_ENV': '"production"' } : {};
  const optimizeDeps = { rolldownOptions: { transform: { define } } };
  return vite.develop(folder, { config: { ...viteConfig(folder), optimizeDeps } });
}

/** Each builds a `pageProject` with extraction on, and gives a server with `url`, `close()` and the tool's `messages`. */
const buildsWith = options => ({
  webpack: folder => bundled(folder, { bundler: 'webpack', pluginOptions: options }),
  Rspack: folder => bundled(folder, { bundler: 'rspack', pluginOptions: options }),
  "Vite's build": folder => builtByVite(folder, options),
  esbuild: folder => builtByEsbuild(folder, { plugins: [require('burin/esbuild')(options)] }),
  Rollup: folder => rolled(folder, 'rollup', options),
  Rolldown: folder => rolled(folder, 'rolldown', options),
});

const PAGE_HOSTS = { ...buildsWith({}), "Vite's dev server": servedByVite };

const withoutExtraction = folder => bundled(folder, { bundler: 'webpack', extract: false });

module.exports = { buildsWith, PAGE_HOSTS, pageProject, plainly, reactScript, withoutExtraction };
