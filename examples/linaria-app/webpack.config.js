const path = require('node:path');
const { BurinPlugin } = require('burin/webpack');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');

const LINARIA_LOADER = {
  loader: '@wyw-in-js/webpack-loader',
  options: { babelOptions: { presets: [require.resolve('@babel/preset-react')] } },
};

/** Builds with burin, or with Linaria's own loader given `--env linaria`. The source is the same. */
module.exports = ({ linaria } = {}) => ({
  mode: 'production',
  context: __dirname,
  entry: './src/index.jsx',
  output: { path: path.join(__dirname, 'dist'), publicPath: '', clean: true },
  resolve: { extensions: ['.jsx', '...'] },
  module: {
    rules: [
      {
        test: /\.jsx?$/,
        include: path.join(__dirname, 'src'),
        use: [
          { loader: 'esbuild-loader', options: { target: 'es2022', jsx: 'automatic' } },
          linaria ? LINARIA_LOADER : require.resolve('burin/loader'),
        ],
      },
      // The checkout's package.json says `sideEffects: false`, which would drop Linaria's sheets.
      { test: /\.css$/, sideEffects: true, use: [MiniCssExtractPlugin.loader, 'css-loader'] },
    ],
  },
  plugins: [new MiniCssExtractPlugin(), !linaria && new BurinPlugin(), new HtmlWebpackPlugin({ title: 'Ink levels' })],
  optimization: { minimize: false },
  performance: false,
});
