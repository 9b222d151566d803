const path = require('node:path');
const { BurinPlugin } = require('burin/webpack');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');

module.exports = {
  mode: 'production',
  context: __dirname,
  entry: './src/index.tsx',
  // Relative URLs let the page work from file://.
  output: { path: path.join(__dirname, 'dist'), publicPath: '', clean: true },
  resolve: { extensions: ['.ts', '.tsx', '...'] },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        exclude: /node_modules/,
        // Loaders run from last to first: burin compiles the styles, then esbuild strips types and JSX.
        use: [
          { loader: 'esbuild-loader', options: { target: 'es2022', jsx: 'automatic' } },
          require.resolve('burin/loader'),
        ],
      },
      { test: /\.svg$/, type: 'asset/resource' },
    ],
  },
  plugins: [new MiniCssExtractPlugin(), new BurinPlugin(), new HtmlWebpackPlugin({ title: 'Print studio' })],
  // Minifying React and Fluent would take most of the build, and make the compiled styles hard to find.
  optimization: { minimize: false },
  performance: false,
};
