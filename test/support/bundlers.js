/** What differs between webpack and Rspack. Each is loaded only by a test that uses it. */
const BUNDLERS = {
  webpack: () => ({
    bundle: require('webpack'),
    CssPlugin: require('mini-css-extract-plugin'),
    typeScript: {
      loader: require.resolve('esbuild-loader'),
      options: { target: 'es2022', jsx: 'automatic', tsconfigRaw: {} },
    },
    readsMemory: true,
  }),
  rspack: (rspack = require('@rspack/core')) => ({
    bundle: rspack,
    CssPlugin: rspack.CssExtractRspackPlugin,
    typeScript: {
      loader: 'builtin:swc-loader',
      options: { detectSyntax: 'auto', jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } },
    },
    optimization: {
      minimizer: [
        new rspack.SwcJsMinimizerRspackPlugin(),
        new rspack.LightningCssMinimizerRspackPlugin({
          minimizerOptions: { exclude: { logicalProperties: true, dirSelector: true } },
        }),
      ],
    },
    // Its resolver reads the disk, whatever the compiler's file system is.
    readsMemory: false,
  }),
};

/** A test file that sets `TEST_BUNDLER` can run another file's tests with that bundler. */
const bundlerOf = ({ bundler = process.env.TEST_BUNDLER ?? 'webpack' }) => BUNDLERS[bundler]();

module.exports = { bundlerOf };
