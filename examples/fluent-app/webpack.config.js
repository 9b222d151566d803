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
        loader: 'esbuild-loader',
        options: { target: 'es2022', jsx: 'automatic' },
      },
      { test: /\.svg$/, type: 'asset/resource' },
    ],
  },
  plugins: [
    new MiniCssExtractPlugin(),
    // By default, a lazy route with so few rules would not get a stylesheet of its own.
    new BurinPlugin({ split: { minSize: 0 } }),
    new HtmlWebpackPlugin({ title: 'Print studio' }),
  ],
  // Minifying React and Fluent would take most of the build, and make the compiled styles hard to find.
  optimization: { minimize: false },
  performance: false,
};
