import type { Chunk, Compilation, Compiler } from 'webpack';
import { PLUGIN, stylesOf, type Receiver } from '../../../../loader/hand-over.js';
import { Builder, SHARED_OPTIONS, type ChunkGraph, type Options, type Sheets } from '../../../builder/index.js';
import { isError, type Diagnostic } from '../../../diagnostics/index.js';
import {
  needsScript,
  type AppOptions,
  type ModuleStyles,
  type Sheet,
  type SheetOptions,
} from '../../../stylesheet/index.js';
import { addCharsets } from './charset.js';
import { addToEntries, styledGraph, type Layout } from './chunk-graph.js';
import { containerCode } from './federation.js';
import { loaderOptionsIn } from './loader-options.js';
import { externalsOf, factsOf, fillMarks, isLibrary, isProduction } from './production.js';
import { scriptCode } from './run-time.js';
import { addToRuntimes, type CodeFor } from './runtime-module.js';
import { SheetNames } from './sheet-names.js';
import { placingCode } from './style-loader.js';

export const NAME = 'BurinPlugin';

/** The part of the plugin's work that is the same in webpack and Rspack. */
export class Extraction {
  private readonly builder: Builder;
  private readonly runtimes = new WeakMap<
    Compilation,
    { sources: CodeFor[]; names: SheetNames; graph?: ChunkGraph<Chunk>; sheets?: Map<Chunk, Sheet> }
  >();
  /** The templates of each child compiler. They outlive a compilation, since a plugin may keep a child's result. */
  private readonly ofChildren = new Map<string, ModuleStyles[]>();
  private loaderOptions?: object;
  private summary?: string;

  constructor(
    compiler: Compiler,
    readonly options: Options & SheetOptions & AppOptions,
  ) {
    this.builder = new Builder(options, { root: compiler.context });
    compiler.hooks.done.tap(NAME, stats => {
      if (this.summary && !stats.hasErrors()) compiler.getInfrastructureLogger('burin').info(this.summary);
      this.summary = undefined;
    });
    // Unlike `thisCompilation`, this hook is passed on to child compilers.
    compiler.hooks.compilation.tap(NAME, compilation => {
      if (!compilation.compiler.isChild()) return;
      this.setReceiver(compilation, { production: undefined, isChild: true });
      compilation.hooks.finishModules.tap(NAME, modules => {
        this.ofChildren.set(compilation.compiler.compilerPath, [...modules].flatMap(stylesOf));
      });
    });
  }

  private setReceiver(compilation: Compilation, more: Omit<Receiver, 'defaults' | 'options'>): Options {
    const defaults = Object.fromEntries(Object.entries(this.options).filter(([name]) => name in SHARED_OPTIONS));
    const options = (this.loaderOptions ??= { ...defaults, ...loaderOptionsIn(compilation.options.module.rules) });
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, context => {
      Object.assign(context, { [PLUGIN]: { defaults, options, layer: this.options.layer, ...more } });
    });
    return options;
  }

  /** Tells the compilation's loaders to hand over their rules. */
  receive(compilation: Compilation, onStyles?: Receiver['onStyles']): void {
    const production = isProduction(compilation)
      ? { isCompact: !!this.options.compact && !isLibrary(compilation) }
      : undefined;
    const options = this.setReceiver(compilation, { production, onStyles });
    const sources: CodeFor[] = [];
    this.runtimes.set(compilation, { sources, names: new SheetNames(compilation) });
    addToRuntimes(compilation, 'burin', sources);
    addCharsets(compilation, () => this.runtimes.get(compilation)!.sheets);
    if (production) fillMarks(compilation, () => this.runtimes.get(compilation)!.graph);
    if (options.classNameHashSalt && compilation.options.externalsPresets.node)
      this.checkExternals(compilation, options);
  }

  async sheets(compilation: Compilation, layout: Layout): Promise<Map<Chunk, Sheet>> {
    const graph = styledGraph(compilation, layout);
    addToEntries(graph, [...this.ofChildren.values()].flat());
    const { sheets, diagnostics, summary } = await this.plan(compilation, graph);
    this.summary = summary;
    this.runtimes.get(compilation)!.sheets = sheets;
    this.report(compilation, diagnostics);
    return sheets;
  }

  /** For a server's build, whose sheets and their faults are those of the client's. */
  async scriptAlone(compilation: Compilation, layout: Layout): Promise<void> {
    const graph = styledGraph(compilation, layout);
    if (graph.modules.some(needsScript) || this.options.compact) await this.plan(compilation, graph);
    this.report(compilation, graph.production?.diagnostics ?? []);
  }

  private checkExternals(compilation: Compilation, options: Options): void {
    compilation.hooks.finishModules.tap(NAME, () => {
      const builder = new Builder(options, { root: compilation.compiler.context });
      this.report(compilation, builder.checkServerExternals(externalsOf(compilation)));
    });
  }

  private async plan(compilation: Compilation, graph: ChunkGraph<Chunk>): Promise<Sheets<Chunk>> {
    if (isProduction(compilation)) graph.production = this.builder.production(graph.modules, factsOf(compilation));
    this.runtimes.get(compilation)!.graph = graph;
    const planned = await this.builder.sheets(graph);
    const { sheets, runTime } = planned;
    const { sources, names } = this.runtimes.get(compilation)!;
    if (runTime) sources.push(scriptCode(compilation, graph, runTime));
    sources.push(containerCode(compilation, sheets, names), placingCode(compilation, sheets, names));
    return planned;
  }

  report(compilation: Compilation, diagnostics: Diagnostic[]): void {
    for (const item of diagnostics) tell(compilation, isError(item) ? 'errors' : 'warnings', this.builder.format(item));
  }
}

export function tell(compilation: Compilation, list: 'errors' | 'warnings', message: string): void {
  compilation[list].push(new compilation.compiler.webpack.WebpackError(`burin: ${message}`));
}
