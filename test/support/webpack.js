const fs = require('node:fs');
const path = require('node:path');
const { promisify, stripVTControlCharacters } = require('node:util');
const { createFsFromVolume, Volume } = require('memfs');
const { bundlerOf } = require('./bundlers');
const { memoryOverlay } = require('./memory-overlay');
const { onDisk, slashed, withManifest } = require('./project');
const { runBundle } = require('./run-bundle');
const { root } = require('./scratch');
const { buildQueue, nextDifferent, sentinelIn } = require('./sentinel');
const { webpackConfig } = require('./webpack-config');

/** Never on disk, but inside the checkout, so that installed packages resolve from it. */
const MEMORY_FOLDER = path.join(root, 'in-memory');

function createCompiler(project, settings) {
  const { bundle, readsMemory } = bundlerOf(settings);
  const inMemory = readsMemory && typeof project !== 'string';
  const folder = inMemory ? MEMORY_FOLDER : onDisk(project);
  const names = inMemory ? Object.keys(project) : fs.readdirSync(folder);
  const entry = `./${names.find(name => name.startsWith('entry.'))}`;
  const compiler = bundle(webpackConfig(folder, { entry, ...settings }));
  if (inMemory) compiler.inputFileSystem = memoryOverlay(folder, withManifest(project));
  compiler.outputFileSystem = createFsFromVolume(new Volume());
  compiler.hooks.thisCompilation.tap('built', compilation => {
    compilation.built = [];
    compilation.hooks.buildModule.tap('built', ({ resource }) => resource && compilation.built.push(resource));
  });
  return compiler;
}

/** webpack moves a module's list into a snapshot, and Rspack leaves it in place. */
function dependenciesOf({ buildInfo }) {
  return [...(buildInfo.snapshot?.getFileIterable() ?? buildInfo.fileDependencies ?? [])];
}

async function resultOf({ compilation }, { run = true }) {
  const { context, outputFileSystem, outputPath } = compilation.compiler;
  const relative = file => slashed(path.relative(context, file));
  const messages = problems => problems.map(problem => stripVTControlCharacters(problem.message));
  const read = name => outputFileSystem.readFileSync(path.join(outputPath, name.replace(/[?#].*/, '')), 'utf8');
  const modules = [...compilation.modules].filter(module => module.resource && !module.error);
  const errors = messages(compilation.errors);
  const files = errors.length ? {} : Object.fromEntries(Object.keys(compilation.assets).map(n => [n, read(n)]));
  const ran = run && !errors.length ? await runBundle(files['main.js']) : { calls: [], rules: [], leftCalls: [] };
  const isSheet = name => name.endsWith('.css');
  const sheets = Object.keys(files).flatMap(name => (isSheet(name) ? [files[name]] : []));
  return {
    ...ran,
    errors,
    warnings: messages(compilation.warnings),
    files,
    sources: Object.fromEntries(modules.map(m => [relative(m.resource), String(m.originalSource()?.source())])),
    dependencies: [...compilation.fileDependencies].map(relative),
    read: modules
      .filter(m => relative(m.resource).startsWith('entry.'))
      .flatMap(dependenciesOf)
      .map(relative),
    sheets,
    linked: Object.fromEntries(
      [...compilation.entrypoints].map(([name, entry]) => [name, entry.getFiles().filter(isSheet)]),
    ),
    built: compilation.built.map(relative),
    css: (sheets.length ? sheets : ran.rules).join('\n'),
  };
}

/**
 * Builds a project's `entry.*` with webpack or Rspack and runs the bundle, unless `settings.run` is false.
 * See webpack-config.js for the other settings.
 *
 * @param {object | string} project files to build in memory, or a folder on disk
 * @returns `errors` and `warnings` (messages), `files` (output by name), `sources` (each module after its loaders),
 *   `dependencies` (relative paths), `read` (the entry module's own),
 *   `built` (the modules that no cache had), `sheets`, `linked` (the names of each
 *   entry's sheets, in order), `css`, and what `runBundle` gives
 */
async function build(project, settings = {}) {
  const compiler = createCompiler(project, settings);
  try {
    return await resultOf(await promisify(compiler.run).call(compiler), settings);
  } finally {
    await promisify(compiler.close).call(compiler);
  }
}

/** webpack rebuilds any file that was written just before it started, which would hide a missing dependency. */
function backdate(folder) {
  const past = new Date(Date.now() - 60_000);
  for (const name of ['.', ...fs.readdirSync(folder, { recursive: true })]) {
    fs.utimesSync(path.join(folder, name), past, past);
  }
}

/**
 * Starts watch mode. `next()` gives what `read` makes of each build's stats, in turn. Await `ready()` between the first
 * build and the first edit.
 */
function watch(compiler, read) {
  const { builds, next } = buildQueue();
  const sentinel = sentinelIn(compiler.context);
  compiler.hooks.afterCompile.tap('sentinel', compilation => void compilation.fileDependencies.add(sentinel.file));
  compiler.hooks.watchRun.tap('sentinel', () => compiler.modifiedFiles?.forEach(sentinel.notice));
  const watching = compiler.watch({ aggregateTimeout: 20 }, (error, stats) =>
    error ? builds.emit('error', error) : builds.emit('built', read(stats)),
  );
  return { next, ready: () => sentinel.answered(next), close: () => promisify(watching.close).call(watching) };
}

/** Builds in watch mode, calls `edit(folder)`, and returns the results from before and after. */
async function rebuild(project, settings, edit) {
  const folder = onDisk(project);
  backdate(folder);
  const { next, ready, close } = watch(createCompiler(folder, settings), stats => resultOf(stats, settings));
  try {
    const before = await next();
    await ready();
    edit(folder);
    return [before, await nextDifferent(next, before)];
  } finally {
    await close();
  }
}

module.exports = { backdate, build, rebuild, watch };
