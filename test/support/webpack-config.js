const { bundlerOf } = require('./bundlers');
const { RUNTIME_PACKAGES } = require('./run-bundle');

function extraction({ CssPlugin }, { stripCssComments, pluginOptions, cssOptions }) {
  const { BurinPlugin } = require('burin/webpack');
  const use = [CssPlugin.loader, require.resolve('css-loader')];
  if (stripCssComments) use.push(require.resolve('./strip-css-comments'));
  return {
    rules: [{ test: /\.css$/, use }],
    plugins: [new CssPlugin(cssOptions), new BurinPlugin(pluginOptions)],
  };
}

/**
 * @param {string} folder
 * @param {object} settings
 * @param {'webpack' | 'rspack'} [settings.bundler]
 * @param {string | string[]} settings.entry
 * @param {object} [settings.options] burin's options
 * @param {object[]} [settings.use] the loaders to run in place of burin/loader alone
 * @param {object} [settings.resolve] webpack's `resolve`, with `<case>` standing for `folder`
 * @param {object} [settings.define] DefinePlugin's values
 * @param {boolean} [settings.extract] adds BurinPlugin and the bundler's CSS plugin
 * @param {object} [settings.pluginOptions] BurinPlugin's options
 * @param {object} [settings.cssOptions] the CSS plugin's options
 * @param {boolean} [settings.stripCssComments]
 * @param {RegExp} [settings.exclude] files that the loaders in `use` leave alone
 * @param {object[]} [settings.rules] more module rules
 * @param {object} [settings.output] adds to webpack's `output`
 * @param {object} [settings.config] replaces top-level keys, such as `mode` and `devtool`
 */
function webpackConfig(folder, settings) {
  const { entry, options = {}, resolve = {}, define, extract, exclude, output, config } = settings;
  const { use = [{ loader: require.resolve('burin/loader'), options }] } = settings;
  const bundler = bundlerOf(settings);
  const { rules = [], plugins = [] } = extract ? extraction(bundler, settings) : {};
  const placed = JSON.stringify(resolve).replaceAll('<case>', JSON.stringify(folder).slice(1, -1));
  return {
    mode: 'development',
    devtool: false,
    infrastructureLogging: { level: 'warn' },
    context: folder,
    entry,
    output: {
      path: '/out',
      publicPath: '/static/',
      assetModuleFilename: '[name][ext]',
      asyncChunks: !!extract,
      ...output,
    },
    resolve: { extensions: ['.ts', '.tsx', '.jsx', '...'], ...JSON.parse(placed) },
    // Externals keep builds quick, and have no bearing on what the evaluator resolves.
    externals: ({ request }, done) => done(null, RUNTIME_PACKAGES.test(request) ? `commonjs ${request}` : undefined),
    module: {
      rules: [
        { test: /\.([cm]?ts|[jt]sx)$/, ...bundler.typeScript },
        { test: /\.[cm]?[jt]sx?$/, exclude, use },
        { test: /\.(svg|png|jpg|woff2?)$/, type: 'asset/resource' },
        ...rules,
        ...(settings.rules ?? []),
      ],
    },
    plugins: [...plugins, ...(define ? [new bundler.bundle.DefinePlugin(define)] : [])],
    optimization: bundler.optimization,
    ...config,
  };
}

module.exports = { webpackConfig };
