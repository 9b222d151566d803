const path = require('node:path');
const { mock } = require('node:test');
const { stripVTControlCharacters } = require('node:util');
const babel = require('@babel/core');
const { onDisk, readFiles } = require('./project');
const webpack = require('./webpack');

const SCRIPT = /\.[cm]?[jt]sx?$/;

/**
 * Babel's result for one file of a project, through the preset and preset-typescript.
 * `options` are the preset's; `config` replaces keys of Babel's.
 */
function transform(project, file, { options = {}, config } = {}) {
  const folder = onDisk(project);
  return babel.transformFileSync(path.join(folder, file), {
    cwd: folder,
    babelrc: false,
    configFile: false,
    presets: [[require.resolve('burin/babel-preset'), options], require.resolve('@babel/preset-typescript')],
    parserOpts: { plugins: file.endsWith('x') ? ['jsx'] : [] },
    ...config,
  });
}

/**
 * Compiles each of a project's scripts with the preset, as a library build does, then bundles the output with no
 * style tool. Returns what `build` in webpack.js does, with the preset's errors and warnings.
 */
async function build(project, settings = {}) {
  const folder = onDisk(project);
  const files = readFiles(folder);
  const scripts = Object.keys(files).filter(name => SCRIPT.test(name) && !name.startsWith('node_modules/'));
  const errors = [];
  const warn = mock.method(console, 'warn', () => {});
  for (const name of scripts) {
    try {
      files[name] = transform(folder, name, { options: settings.options }).code;
    } catch (error) {
      errors.push(stripVTControlCharacters(error.message));
    }
  }
  const warnings = warn.mock.calls.map(call => stripVTControlCharacters(call.arguments.join(' ')));
  warn.mock.restore();
  if (errors.length) return { errors, warnings, css: '', sheets: [], calls: [], rules: [], leftCalls: [] };
  const bundled = await webpack.build(files, { run: settings.run, use: [] });
  return { ...bundled, warnings: [...warnings, ...bundled.warnings] };
}

/** Builds, calls `edit(folder)`, and builds again in the same process, as `babel --watch` would. */
async function rebuild(project, settings, edit) {
  const folder = onDisk(project);
  const before = await build(folder, settings);
  edit(folder);
  return [before, await build(folder, settings)];
}

module.exports = { build, rebuild, transform };
