import type { Compiler } from 'webpack';
import { isRspack } from '../../../loader/bundler.js';
import { URLS_QUERY } from '../../../loader/hand-over.js';
import { nameLoaders } from '../../../loader/requests.js';
import { APP_OPTIONS, SHARED_OPTIONS, SHEET_OPTIONS, type Options } from '../../builder/index.js';
import { checkOptions } from '../../diagnostics/index.js';
import type { AppOptions, SheetOptions } from '../../stylesheet/index.js';
import { Extraction } from '../shared/webpack/extraction.js';

export type BurinPluginOptions = Options & SheetOptions & AppOptions;

/** Moves the rules of the app and of its precompiled dependencies out of the JavaScript, into CSS for each chunk. */
export class BurinPlugin {
  constructor(private readonly options: BurinPluginOptions = {}) {
    checkOptions(options, { ...SHARED_OPTIONS, ...SHEET_OPTIONS, ...APP_OPTIONS });
  }

  // The type is left open so that the declarations need neither webpack's nor Rspack's.
  apply(host: object): void {
    const compiler = host as Compiler;
    nameLoaders(compiler);
    // The options only keep modules that they have changed apart from others in the bundler's cache.
    const { compact, layer } = this.options;
    const use = [
      { loader: 'burin-extract-loader', ...((compact || layer) && { options: { compact: !!compact, layer } }) },
    ];
    compiler.options.module.rules.push({ test: /\.[cm]?[jt]sx?$/, enforce: 'post', use });
    compiler.options.module.rules.push({ resourceQuery: URLS_QUERY, parser: { url: true, importMeta: true } });

    const { extractWith } = isRspack(compiler)
      ? (require('../rspack/index.js') as typeof import('../rspack/index.js'))
      : (require('./extract.js') as typeof import('./extract.js'));
    extractWith(compiler, new Extraction(compiler, this.options));
  }
}
