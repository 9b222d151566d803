const path = require('node:path');
const burin = require('burin/esbuild');
const esbuild = require('esbuild');
const { caseSettings, resultOf } = require('./case-settings');
const { onDisk, readFiles } = require('./project');
const { scratch } = require('./scratch');
const { buildQueue, nextDifferent } = require('./sentinel');

/** Builds a project's `entry.*`. `config` is merged into esbuild's options, and its `plugins` follow burin. */
function optionsFor(folder, { options, config = {}, ...settings }) {
  const { entry, alias, conditions, define } = caseSettings(folder, settings);
  return {
    absWorkingDir: folder,
    entryPoints: { main: entry },
    outdir: scratch(),
    bundle: true,
    format: 'cjs',
    jsx: 'automatic',
    external: ['@griffel/*', '@fluentui/*', '@swc/*', 'react', 'react-dom'],
    treeShaking: false,
    ignoreAnnotations: true,
    loader: Object.fromEntries(['.svg', '.png', '.jpg', '.woff', '.woff2'].map(ending => [ending, 'file'])),
    assetNames: '[name]',
    publicPath: '/static',
    logLevel: 'silent',
    alias,
    conditions,
    define,
    ...config,
    plugins: [burin(options), ...(config.plugins ?? [])],
  };
}

/** esbuild prints URLs and escapes in a form of its own. */
const asWritten = css =>
  css
    .replace(/url\("([^"()\s]*)"\)/g, 'url($1)')
    .replace(/url\((data:[^)]*)\)/g, 'url("$1")')
    .replace(/\\[\da-f]{4}/g, escape => escape.toUpperCase());

function outcomeOf({ outdir }, { errors, warnings, outputFiles }) {
  const inMemory = outputFiles?.map(file => [path.relative(outdir, file.path), file.text]);
  const output = errors.length > 0 ? {} : inMemory ? Object.fromEntries(inMemory) : readFiles(outdir);
  const texts = messages => messages.map(({ text }) => text);
  return resultOf(output, { errors: texts(errors), warnings: texts(warnings) }, asWritten);
}

async function build(project, settings = {}) {
  const options = optionsFor(onDisk(project), settings);
  const result = await esbuild.build(options).catch(failure => (failure.errors ? failure : Promise.reject(failure)));
  return { ...(await outcomeOf(options, result)), metafile: result.metafile, outdir: options.outdir };
}

/** Builds in watch mode, calls `edit(folder)`, and returns the results from before and after. */
async function rebuild(project, settings, edit) {
  const folder = onDisk(project);
  const options = optionsFor(folder, settings);
  const { builds, next } = buildQueue();
  const report = async result => void builds.emit('built', await outcomeOf(options, result));
  options.plugins.push({ name: 'report', setup: ({ onEnd }) => onEnd(report) });
  const context = await esbuild.context(options);
  try {
    await context.watch();
    const before = await next();
    edit(folder);
    return [before, await nextDifferent(next, before)];
  } finally {
    await context.dispose();
  }
}

module.exports = { build, optionsFor, rebuild };
