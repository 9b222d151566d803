const assert = require('node:assert/strict');
const { promisify } = require('node:util');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const { bundlerOf } = require('./bundlers');
const { scratch } = require('./scratch');
const { webpackConfig } = require('./webpack-config');

/**
 * A config for pages that a browser can open: packages are bundled, and each entry gets `<name>.html`.
 * `settings` are those of webpack-config.js, with `entry` as an object. In production mode, Rspack minifies with SWC
 * and Lightning CSS unless `config.optimization` says otherwise.
 */
function appConfig(folder, settings) {
  const { module, plugins, ...base } = webpackConfig(folder, settings);
  const pages = Object.keys(settings.entry).map(
    name => new HtmlWebpackPlugin({ filename: `${name}.html`, chunks: [name], minify: false }),
  );
  return {
    ...base,
    externals: [],
    output: { path: scratch(), publicPath: '/', assetModuleFilename: '[name][ext]' },
    module: { rules: module.rules.map(rule => ({ ...rule, exclude: /node_modules/ })) },
    plugins: [...plugins, ...pages],
    performance: false,
  };
}

/** Builds `appConfig(folder, settings)`, which must give no error or warning, and returns the output's folder. */
async function buildApp(folder, settings) {
  const config = appConfig(folder, settings);
  const stats = await promisify(bundlerOf(settings).bundle)(config);
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
  return config.output.path;
}

module.exports = { appConfig, buildApp };
