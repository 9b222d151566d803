const CONFIG = `
  const MiniCssExtractPlugin = require('mini-css-extract-plugin');
  const { BurinPlugin } = require('burin/webpack');

  plugins: [new MiniCssExtractPlugin(), new BurinPlugin()],`;

export const setUpError = (problem: string): Error =>
  Object.assign(new Error(`burin: ${problem} Add this to the webpack config:\n${CONFIG}`), { hideStack: true });
