const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');
const babel = require('@babel/core');
const { create } = require('enhanced-resolve');
const { recordRun, RUNTIME_PACKAGES } = require('./run-bundle');

const requireFromCheckout = require;
const ASSET = /\.(svg|png|jpg|woff2?)$/;
const IMPORT_AS_CALL = {
  visitor: { Import: callee => void callee.replaceWith(babel.types.identifier('importModule')) },
};

const toCommonJs = file =>
  babel.transformFileSync(file, {
    babelrc: false,
    configFile: false,
    sourceType: 'unambiguous',
    plugins: [IMPORT_AS_CALL, require.resolve('@babel/plugin-transform-modules-commonjs')],
    presets: [
      require.resolve('@babel/preset-typescript'),
      ...(file.endsWith('x') ? [[require.resolve('@babel/preset-react'), { runtime: 'automatic' }]] : []),
    ],
  }).code;

/** Runs a folder's `entry.*` and what it imports as a bundle would, with no bundler. Gives what `runBundle` does. */
function runModules(folder) {
  const resolve = create.sync({
    fileSystem: fs,
    extensions: ['.ts', '.tsx', '.jsx', '.js', '.json'],
    conditionNames: ['browser', 'import', 'require'],
    mainFields: ['module', 'main'],
  });
  const modules = new Map();

  return recordRun(context => {
    function load(file) {
      if (ASSET.test(file)) return `/static/${path.basename(file)}`;
      if (file.endsWith('.json')) return JSON.parse(fs.readFileSync(file, 'utf8'));
      if (modules.has(file)) return modules.get(file).exports;
      const module = { exports: {} };
      modules.set(file, module);
      const require = id => {
        if (RUNTIME_PACKAGES.test(id)) return context.require(id);
        // The checkout is no installed package, so only its own files can ask for it by name.
        if (/^burin($|\/)/.test(id)) return requireFromCheckout(id);
        return load(resolve(path.dirname(file), id.replace(/\b[?#].*/, '')));
      };
      const scope = { module, exports: module.exports, require, importModule: async id => require(await id) };
      const run = vm.compileFunction(toCommonJs(file), Object.keys(scope), { filename: file, parsingContext: context });
      run(...Object.values(scope));
      return module.exports;
    }
    context.process = { env: { NODE_ENV: 'development' } };
    load(resolve(folder, `./${fs.readdirSync(folder).find(name => name.startsWith('entry.'))}`));
  });
}

module.exports = { runModules };
