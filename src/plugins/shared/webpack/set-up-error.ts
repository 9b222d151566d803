import type { Compiler } from 'webpack';
import { isRspack } from '../../../../loader/bundler.js';

const WEBPACK = ['webpack', 'MiniCssExtractPlugin', "MiniCssExtractPlugin = require('mini-css-extract-plugin')"];
const RSPACK = ['Rspack', 'CssExtractRspackPlugin', "{ CssExtractRspackPlugin } = require('@rspack/core')"];

export function setUpError(compiler: Compiler | undefined, problem: string): Error {
  const [bundler, plugin, declaration] = isRspack(compiler) ? RSPACK : WEBPACK;
  const message = `burin: ${problem} Add this to the ${bundler} config:
  const ${declaration};
  const { BurinPlugin } = require('burin/webpack');
  plugins: [new ${plugin}(), new BurinPlugin()],`;
  return Object.assign(new Error(message), { hideStack: true });
}
