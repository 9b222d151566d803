import type { Chunk, Compilation, Compiler } from 'webpack';
import { SheetWriter, type Findings, type Sheet, type SheetOptions } from '../../src/stylesheet/index.js';
import { checkOptions, SHEET_OPTIONS } from '../../src/transform/options.js';
import { PLUGIN } from '../hand-over.js';
import { chunkForOneSheet, styledGraph } from './chunk-graph.js';
import { addSheet, cssExtractorOf, type CssExtractor } from './css-modules.js';
import { setUpError } from './set-up-error.js';

export type BurinPluginOptions = SheetOptions;

const NAME = 'BurinPlugin';

/** Moves the rules of the app and of its precompiled dependencies out of the JavaScript, into CSS for each chunk. */
export class BurinPlugin {
  constructor(private readonly options: BurinPluginOptions = {}) {
    checkOptions(options, SHEET_OPTIONS);
  }

  // The type is left open so that the declarations do not need webpack's.
  apply(host: object): void {
    const compiler = host as Compiler;
    const writer = new SheetWriter(this.options, compiler.context);
    const loader = require.resolve('./extract-loader.js');
    compiler.options.module.rules.push({ test: /\.[cm]?[jt]sx?$/, enforce: 'post', loader });

    compiler.hooks.thisCompilation.tap(NAME, compilation => {
      const extractor = cssExtractorOf(compiler);
      if (!extractor) {
        compilation.errors.push(setUpError('BurinPlugin needs mini-css-extract-plugin to write its CSS.'));
        return;
      }
      compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, context => {
        Object.assign(context, { [PLUGIN]: true });
      });
      // The chunks are final here, and their modules are not yet concatenated.
      compilation.hooks.optimizeTree.tapPromise(NAME, () => addSheets(compilation, extractor, writer, this.options));
    });
  }
}

async function addSheets(
  compilation: Compilation,
  extractor: CssExtractor,
  writer: SheetWriter,
  options: SheetOptions,
): Promise<void> {
  const { WebpackError } = compilation.compiler.webpack;
  const { errors, warnings, sheets } = await sheetsOf(compilation, writer, options);
  compilation.errors.push(...errors.map(message => new WebpackError(`burin: ${message}`)));
  compilation.warnings.push(...warnings.map(message => new WebpackError(`burin: ${message}`)));

  // A hot update can replace a sheet, but can't give a loaded chunk its first one.
  // webpack-dev-server applies its plugin without listing it in the options.
  const isHot = compilation.hooks.fullHash.taps.some(({ name }) => name === 'HotModuleReplacementPlugin');
  let count = 0;
  for (const [chunk, sheet = { imports: '', css: '' }] of sheets) {
    if (sheet.css || sheet.imports || isHot)
      addSheet(compilation, extractor, chunk, sheet, chunk.name ?? String(count++));
  }
}

async function sheetsOf(
  compilation: Compilation,
  writer: SheetWriter,
  { split }: SheetOptions,
): Promise<Findings & { sheets: [Chunk, Sheet | undefined][] }> {
  const graph = styledGraph(compilation);
  if (split === false) {
    const { sheet, ...findings } = await writer.whole(graph.modules);
    return { ...findings, sheets: [[chunkForOneSheet(compilation, graph), sheet]] };
  }
  const { sheets, ...findings } = await writer.byChunk(graph.modules, graph.groups);
  const chunks = graph.chunks.filter(
    styled => sheets.has(styled) || compilation.chunkGraph.getNumberOfChunkModules(styled.chunk) > 0,
  );
  return { ...findings, sheets: chunks.map(styled => [styled.chunk, sheets.get(styled)]) };
}
