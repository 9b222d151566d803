const path = require('node:path');
const { mock } = require('node:test');
const { stripVTControlCharacters } = require('node:util');
const babel = require('@babel/core');
const { onDisk, readFiles, slashed } = require('./project');
const { runModules } = require('./run-modules');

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
 * Compiles each of a project's scripts with the preset, as a library build does, then runs the output.
 * With `settings.bundled`, webpack bundles it first, with no style tool. Returns the result that hosts.js describes.
 */
async function build(project, settings = {}) {
  const folder = onDisk(project);
  const files = readFiles(folder);
  const scripts = Object.keys(files).filter(name => SCRIPT.test(name) && !name.startsWith('node_modules/'));
  const options = settings.define ? { define: settings.define, ...settings.options } : settings.options;
  const errors = [];
  const read = [];
  const warn = mock.method(console, 'warn', () => {});
  for (const name of scripts) {
    try {
      const { code, externalDependencies } = transform(folder, name, { options });
      files[name] = code;
      if (name.startsWith('entry.'))
        read.push(...[...externalDependencies].map(file => slashed(path.relative(folder, file))));
    } catch (error) {
      errors.push(stripVTControlCharacters(error.message));
    }
  }
  const warnings = warn.mock.calls.map(call => stripVTControlCharacters(call.arguments.join(' ')));
  warn.mock.restore();
  if (errors.length) return { errors, warnings, read, css: '', sheets: [], calls: [], rules: [], leftCalls: [] };
  if (settings.bundled) {
    const bundled = await require('./webpack').build(files, { run: settings.run, use: [] });
    return { ...bundled, read, warnings: [...warnings, ...bundled.warnings] };
  }
  const ran = await runModules(onDisk(files));
  return { ...ran, errors, warnings, read, sheets: [], css: ran.rules.join('\n') };
}

/** Builds, calls `edit(folder)`, and builds again in the same process, as `babel --watch` would. */
async function rebuild(project, settings, edit) {
  const folder = onDisk(project);
  const before = await build(folder, settings);
  edit(folder);
  return [before, await build(folder, settings)];
}

module.exports = { build, rebuild, transform };
