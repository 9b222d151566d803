import type { Compiler } from 'webpack';
import { isRspack } from '../bundler.js';

const WEBPACK = `Add this to the webpack config:

  const MiniCssExtractPlugin = require('mini-css-extract-plugin');
  const { BurinPlugin } = require('burin/webpack');

  plugins: [new MiniCssExtractPlugin(), new BurinPlugin()],`;

const RSPACK = `Add this to the Rspack config:

  const { CssExtractRspackPlugin } = require('@rspack/core');
  const { BurinPlugin } = require('burin/webpack');

  plugins: [new CssExtractRspackPlugin(), new BurinPlugin()],`;

export const setUpError = (compiler: Compiler | undefined, problem: string): Error =>
  Object.assign(new Error(`burin: ${problem} ${isRspack(compiler) ? RSPACK : WEBPACK}`), { hideStack: true });
