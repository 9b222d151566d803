const { griffelOptions } = require('./griffel');

// Each gives a tool's module rules and plugins, as its own guide sets them up.

function burinExtraction(test = /\.js$/, options = {}) {
  const MiniCssExtractPlugin = require('mini-css-extract-plugin');
  const { BurinPlugin } = require('burin/webpack');
  return {
    rules: [{ test, exclude: /node_modules/, loader: require.resolve('burin/loader') }],
    plugins: [new MiniCssExtractPlugin(), new BurinPlugin(options)],
  };
}

function griffelExtraction(test = /\.js$/) {
  const MiniCssExtractPlugin = require('mini-css-extract-plugin');
  const { GriffelCSSExtractionPlugin } = require('@griffel/webpack-extraction-plugin');
  return {
    rules: [
      { test, loader: GriffelCSSExtractionPlugin.loader },
      {
        test,
        exclude: /node_modules/,
        loader: require.resolve('@griffel/webpack-loader'),
        options: griffelOptions(),
      },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, require.resolve('css-loader')] },
    ],
    plugins: [new MiniCssExtractPlugin(), new GriffelCSSExtractionPlugin()],
  };
}

module.exports = { burinExtraction, griffelExtraction };
