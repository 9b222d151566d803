import path from 'node:path';
import type { Chunk, Compilation, Compiler } from 'webpack';
import { Cascade, checkCascade, planSheets, printSheet } from '../../src/stylesheet/index.js';
import type { CascadeRule, SheetOptions } from '../../src/stylesheet/index.js';
import { checkOptions, SHARED_OPTIONS, SHEET_OPTIONS } from '../../src/transform/options.js';
import { PLUGIN } from '../hand-over.js';
import { chunkForOneSheet, styledGraph, type StyledGraph } from './chunk-graph.js';
import { addSheet, cssExtractorOf, type CssExtractor } from './css-modules.js';
import { setUpError } from './set-up-error.js';

export interface BurinPluginOptions extends SheetOptions {
  /** The salt that precompiled dependencies should have. By default, that of the project's own files. */
  classNameHashSalt?: string;
}

const NAME = 'BurinPlugin';

/** Moves the rules of the app and of its precompiled dependencies out of the JavaScript, into CSS for each chunk. */
export class BurinPlugin {
  constructor(private readonly options: BurinPluginOptions = {}) {
    checkOptions(options, { ...SHEET_OPTIONS, classNameHashSalt: SHARED_OPTIONS.classNameHashSalt });
  }

  // The type is left open so that the declarations do not need webpack's.
  apply(host: object): void {
    const compiler = host as Compiler;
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
      compilation.hooks.optimizeTree.tapPromise(NAME, () => addSheets(compilation, extractor, this.options));
    });
  }
}

async function addSheets(
  compilation: Compilation,
  extractor: CssExtractor,
  options: BurinPluginOptions,
): Promise<void> {
  const { context, webpack } = compilation.compiler;
  const graph = styledGraph(compilation);
  const cascade = new Cascade(graph.modules, options);
  const { errors, warnings } = checkCascade(cascade, context, options.classNameHashSalt);
  compilation.errors.push(...errors.map(message => new webpack.WebpackError(`burin: ${message}`)));
  compilation.warnings.push(...warnings.map(message => new webpack.WebpackError(`burin: ${message}`)));

  // A hot update can replace a sheet, but can't give a loaded chunk its first one.
  // webpack-dev-server applies its plugin without listing it in the options.
  const isHot = compilation.hooks.fullHash.taps.some(({ name }) => name === 'HotModuleReplacementPlugin');
  const sourceMap = graph.modules.some(({ sources }) => sources);
  const from = path.join(context, 'burin.css');
  let count = 0;
  for (const [chunk, rules] of sheetsOf(compilation, graph, cascade, options)) {
    if (rules.length === 0 && !isHot) continue;
    const sheet = await printSheet(rules, cascade, { postcssPlugins: options.postcssPlugins, from, sourceMap });
    addSheet(compilation, extractor, chunk, sheet, chunk.name ?? String(count++));
  }
}

function sheetsOf(
  compilation: Compilation,
  graph: StyledGraph,
  cascade: Cascade,
  { split }: SheetOptions,
): [Chunk, CascadeRule[]][] {
  if (split === false) return [[chunkForOneSheet(compilation, graph), cascade.rules]];
  const sheets = planSheets(cascade, graph.groups);
  return graph.chunks.flatMap((styled): [Chunk, CascadeRule[]][] => {
    const isRuntimeOnly = compilation.chunkGraph.getNumberOfChunkModules(styled.chunk) === 0;
    return isRuntimeOnly && !sheets.has(styled) ? [] : [[styled.chunk, sheets.get(styled) ?? []]];
  });
}
