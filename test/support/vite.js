const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const burin = require('burin/vite');
const { caseSettings, resultOf } = require('./case-settings');
const { onDisk, readFiles } = require('./project');
const { RUNTIME_PACKAGES } = require('./run-bundle');
const { scratch } = require('./scratch');
const { aroundEdit, sentinelIn } = require('./sentinel');

/** The packages that hold the two major versions that burin supports. */
const VERSIONS = ['vite', 'vite7'];

/** Vite's inline config for `folder`, with the plugin. Warnings and errors that Vite logs go to `messages`. */
function viteConfig(vite, folder, { options, config = {} }, messages) {
  const log = message => messages.push(stripVTControlCharacters(message));
  const customLogger = { ...vite.createLogger('silent'), warn: log, warnOnce: log, error: log };
  const base = { root: folder, configFile: false, logLevel: 'warn', customLogger, plugins: [burin(options)] };
  const jsx = vite.rolldownVersion ? { oxc: { jsx: { runtime: 'automatic' } } } : { esbuild: { jsx: 'automatic' } };
  return vite.mergeConfig({ ...base, ...jsx }, config);
}

/** A case's settings, and a bundle that `runBundle` can run. */
function caseConfig(vite, folder, settings) {
  const { entry: input, alias, conditions, define } = caseSettings(folder, settings);
  const output = { format: 'cjs', entryFileNames: 'main.js', assetFileNames: '[name][extname]' };
  const rollupOptions = { input, output, external: RUNTIME_PACKAGES, treeshake: false };
  // Vite's own helper for `import()` reads `import.meta`, which CommonJS lacks.
  if (vite.rolldownVersion) rollupOptions.checks = { emptyImportMeta: false };
  return {
    base: '/static/',
    define,
    resolve: { alias, conditions },
    build: {
      outDir: scratch(),
      minify: false,
      assetsInlineLimit: 0,
      modulePreload: false,
      commonjsOptions: { include: /./ },
      rollupOptions,
    },
  };
}

function outcomeOf(folder, logged, error) {
  const warnings = logged.filter(message => !/^\S+ Build failed in \S+$/.test(message));
  return resultOf(error ? {} : readFiles(folder), { errors: error ? [error.message] : [], warnings });
}

async function start(folder, settings, extra = {}) {
  const vite = await import(settings.version ?? 'vite');
  const hasEntry = fs.readdirSync(folder).some(name => name.startsWith('entry.'));
  const base = hasEntry ? caseConfig(vite, folder, settings) : { build: { outDir: scratch() } };
  const config = vite.mergeConfig(
    vite.mergeConfig(base, { ...extra, build: { emptyOutDir: true, ...extra.build } }),
    settings.config ?? {},
  );
  const warnings = [];
  // A case's lazy chunk has too few rules to get a sheet of its own by default.
  const options = hasEntry ? { split: { minSize: 0 }, ...settings.options } : settings.options;
  const done = vite.build(viteConfig(vite, folder, { ...settings, options, config }, warnings));
  return {
    done,
    result: error => outcomeOf(config.build.outDir, warnings.splice(0), error),
    outDir: config.build.outDir,
  };
}

/**
 * Builds a project's `entry.*` as the webpack host does, or else its `index.html` as an app.
 *
 * @param {object} [settings.options] burin's options
 * @param {object} [settings.config] merged into Vite's config
 * @param {string} [settings.version] one of `VERSIONS`
 */
async function build(project, settings = {}) {
  const { done, result, outDir } = await start(onDisk(project), settings);
  return { ...(await done.then(() => result(), result)), outDir };
}

/** Builds in watch mode, calls `edit(folder)`, and returns the results from before and after. */
async function rebuild(project, settings, edit) {
  const folder = onDisk(project);
  const sentinel = sentinelIn(folder);
  const plugin = {
    name: 'sentinel',
    buildEnd() {
      this.addWatchFile(sentinel.file);
    },
    watchChange: sentinel.notice,
  };
  const { done, result } = await start(folder, settings, { build: { watch: {} }, plugins: [plugin] });
  return aroundEdit(await done, sentinel, result, () => edit(folder));
}

/** Starts the dev server on a loopback port. Returns it with `url`, and `messages` as it logs them. */
async function develop(folder, settings = {}) {
  const vite = await import(settings.version ?? 'vite');
  // Vite's build sets this for the whole process.
  delete process.env.NODE_ENV;
  const messages = [];
  const own = { cacheDir: path.join(scratch(), 'node_modules/.vite'), server: { host: '127.0.0.1', port: 0 } };
  const config = vite.mergeConfig(own, settings.config ?? {});
  const server = await vite.createServer(viteConfig(vite, folder, { ...settings, config }, messages));
  // chokidar has no public way to ask whether its first scan is already over.
  await Promise.all([server.watcher._readyEmitted || once(server.watcher, 'ready'), server.listen()]);
  return Object.assign(server, { url: server.resolvedUrls.local[0], messages });
}

module.exports = { build, develop, rebuild, VERSIONS };
