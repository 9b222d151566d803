import type { Chunk, Compilation } from 'webpack';
import type { Findings, Sheet, SheetOptions, SheetWriter } from '../../src/stylesheet/index.js';
import { PLUGIN, type Receiver } from '../hand-over.js';
import type { StyledGraph } from './chunk-graph.js';

export const NAME = 'BurinPlugin';

/** The part of the plugin's work that is the same in webpack and Rspack. */
export class Extraction {
  constructor(
    private readonly writer: SheetWriter,
    readonly options: SheetOptions,
  ) {}

  /** Tells the compilation's loaders to hand over their rules. */
  receive(compilation: Compilation, receiver: Receiver = {}): void {
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, context => {
      Object.assign(context, { [PLUGIN]: receiver });
    });
  }

  /** The sheet of each chunk that needs one. With `split: false`, `chunksForOneSheet` says where that sheet goes. */
  async sheets(
    compilation: Compilation,
    graph: StyledGraph,
    chunksForOneSheet: (entries: Chunk[]) => Chunk[],
  ): Promise<Map<Chunk, Sheet>> {
    if (this.options.split === false) {
      const { sheet, ...findings } = await this.writer.whole(graph.modules);
      report(compilation, findings);
      const entries = graph.groups.flatMap(({ entryChunk }) => entryChunk?.chunk ?? []);
      return new Map(chunksForOneSheet(entries).map(chunk => [chunk, sheet]));
    }
    const { sheets, ...findings } = await this.writer.byChunk(graph.modules, graph.groups);
    report(compilation, findings);
    return new Map([...sheets].map(([{ chunk }, sheet]) => [chunk, sheet]));
  }
}

export function report(compilation: Compilation, { errors = [], warnings = [] }: Partial<Findings>): void {
  const { WebpackError } = compilation.compiler.webpack;
  for (const message of errors) compilation.errors.push(new WebpackError(`burin: ${message}`));
  for (const message of warnings) compilation.warnings.push(new WebpackError(`burin: ${message}`));
}
