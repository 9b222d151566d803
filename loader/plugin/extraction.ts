import type { Chunk, Compilation, Compiler } from 'webpack';
import { Builder, isError, type Diagnostic, type Sheet, type SheetOptions } from '../../src/build/index.js';
import { PLUGIN, type Receiver } from '../hand-over.js';
import { styledGraph, type Layout } from './chunk-graph.js';
import { loaderOptionsIn } from './loader-options.js';

export const NAME = 'BurinPlugin';

/** The part of the plugin's work that is the same in webpack and Rspack. */
export class Extraction {
  private readonly builder: Builder;
  private loaderOptions?: object;

  constructor(
    compiler: Compiler,
    readonly options: SheetOptions,
  ) {
    this.builder = new Builder(options, { root: compiler.context });
  }

  /** Tells the compilation's loaders to hand over their rules. */
  receive(compilation: Compilation, onStyles?: Receiver['onStyles']): void {
    const options = (this.loaderOptions ??= loaderOptionsIn(compilation.options.module.rules) ?? {});
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, context => {
      Object.assign(context, { [PLUGIN]: { options, onStyles } });
    });
  }

  async sheets(compilation: Compilation, layout: Layout): Promise<Map<Chunk, Sheet>> {
    const { sheets, diagnostics } = await this.builder.sheets(styledGraph(compilation, layout));
    this.report(compilation, diagnostics);
    return sheets;
  }

  report(compilation: Compilation, diagnostics: Diagnostic[]): void {
    for (const item of diagnostics) tell(compilation, isError(item) ? 'errors' : 'warnings', this.builder.format(item));
  }
}

export function tell(compilation: Compilation, list: 'errors' | 'warnings', message: string): void {
  compilation[list].push(new compilation.compiler.webpack.WebpackError(`burin: ${message}`));
}
