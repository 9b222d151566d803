const path = require('node:path');
const { BurinPlugin } = require('burin/webpack');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');

module.exports = {
  mode: 'production',
  context: __dirname,
  entry: ['./src/theme/tokens.css', './src/index.tsx'],
  // Relative URLs let the page work from file://.
  output: { path: path.join(__dirname, 'dist'), publicPath: '', clean: true },
  resolve: { extensions: ['.ts', '.tsx', '...'] },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        exclude: /node_modules/,
        use: [
          { loader: 'esbuild-loader', options: { target: 'es2022', jsx: 'automatic' } },
          require.resolve('burin/loader'),
        ],
      },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, 'css-loader'], sideEffects: true },
    ],
  },
  plugins: [new MiniCssExtractPlugin(), new BurinPlugin(), new HtmlWebpackPlugin({ title: 'Design tokens' })],
  optimization: { minimize: false },
  performance: false,
};
