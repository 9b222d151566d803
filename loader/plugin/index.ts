import type { Compiler } from 'webpack';
import { SheetWriter, type SheetOptions } from '../../src/stylesheet/index.js';
import { checkOptions, SHEET_OPTIONS } from '../../src/transform/options.js';
import { isRspack } from '../bundler.js';
import { Extraction } from './extraction.js';
import { nextSideOf } from './webpack/next.js';

export type BurinPluginOptions = SheetOptions;

/** Moves the rules of the app and of its precompiled dependencies out of the JavaScript, into CSS for each chunk. */
export class BurinPlugin {
  constructor(private readonly options: BurinPluginOptions = {}) {
    checkOptions(options, SHEET_OPTIONS);
  }

  // The type is left open so that the declarations need neither webpack's nor Rspack's.
  apply(host: object): void {
    const compiler = host as Compiler;
    const loader = require.resolve('./extract-loader.js');
    compiler.options.module.rules.push({ test: /\.[cm]?[jt]sx?$/, enforce: 'post', loader });

    const { extractWith } = isRspack(compiler)
      ? (require('./rspack/index.js') as typeof import('./rspack/index.js'))
      : (require('./webpack/index.js') as typeof import('./webpack/index.js'));
    const options = nextSideOf(compiler) ? { ...this.options, split: false } : this.options;
    extractWith(compiler, new Extraction(new SheetWriter(options, compiler.context), options));
  }
}
