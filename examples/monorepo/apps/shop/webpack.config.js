const path = require('node:path');
const { BurinPlugin } = require('burin/webpack');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');
const burinOptions = require('../../burin.options');

module.exports = {
  mode: 'production',
  context: __dirname,
  entry: './src/index.jsx',
  // Relative URLs let the page work from file://.
  output: { path: path.join(__dirname, 'dist'), publicPath: '', clean: true },
  module: {
    rules: [
      {
        // The packages are compiled already. The plugin takes their rules without a loader.
        test: /\.jsx$/,
        use: [
          { loader: 'esbuild-loader', options: { target: 'es2022', jsx: 'automatic' } },
          { loader: 'burin/loader', options: burinOptions },
        ],
      },
      { test: /\.svg$/, type: 'asset/resource' },
    ],
  },
  plugins: [new MiniCssExtractPlugin(), new BurinPlugin(), new HtmlWebpackPlugin({ title: 'Acme shop' })],
  // Minifying React would take most of the build, and make the compiled styles hard to find.
  optimization: { minimize: false },
  performance: false,
};
