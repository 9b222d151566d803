import type { Chunk, Compilation, Compiler } from 'webpack';
import type { Sheet } from '../../stylesheet/index.js';
import type { Layout } from '../shared/webpack/chunk-graph.js';
import { NAME, tell, type Extraction } from '../shared/webpack/extraction.js';
import { setUpError } from '../shared/webpack/set-up-error.js';
import { appendToBuiltInCss, hasBuiltInCss } from './built-in-css.js';
import { addSheet, cssExtractorOf, type CssExtractor } from './css-modules.js';
import {
  applyNextExtractor,
  chunksForAllRoutes,
  nextSideOf,
  reloadSheetOnHotUpdates,
  serverComponentErrors,
} from './next.js';

/** Under webpack, each sheet joins its chunk as a module of mini-css-extract-plugin. */
export function extractWith(compiler: Compiler, extraction: Extraction): void {
  const added =
    nextSideOf(compiler) === 'client' && !cssExtractorOf(compiler) ? applyNextExtractor(compiler) : undefined;
  compiler.hooks.thisCompilation.tap(NAME, compilation => {
    const nextSide = nextSideOf(compiler);
    if (nextSide === 'server') {
      extraction.receive(compilation);
      compilation.hooks.optimizeTree.tapPromise(NAME, () => {
        for (const message of serverComponentErrors(compilation)) tell(compilation, 'errors', message);
        return extraction.scriptAlone(compilation, layoutOf(compilation));
      });
      return;
    }
    if (nextSide === 'client') reloadSheetOnHotUpdates(compilation);
    const extractor = added ?? cssExtractorOf(compiler);
    if (!extractor) {
      compilation.errors.push(setUpError(compiler, 'BurinPlugin needs mini-css-extract-plugin to write its CSS.'));
      return;
    }
    extraction.receive(compilation);
    // The chunks are final here, and their modules are not yet concatenated.
    // The stage follows html-webpack-plugin's, which waits here for its child compiler.
    compilation.hooks.optimizeTree.tapPromise({ name: NAME, stage: 1 }, () =>
      addSheets(compilation, extractor, extraction),
    );
  });
}

/** With no place for a sheet. */
const layoutOf = ({ chunkGraph, moduleGraph }: Compilation): Layout => ({
  modulesOf: chunk => chunkGraph.getChunkModulesIterable(chunk),
  firstChunkOf: entry => entry.getEntrypointChunk(),
  placeOf: module => moduleGraph.getPostOrderIndex(module) ?? 0,
  canSplit: false,
  holdersOfOneSheet: () => [],
});

async function addSheets(compilation: Compilation, extractor: CssExtractor, extraction: Extraction): Promise<void> {
  const { chunkGraph } = compilation;
  const isNext = !!nextSideOf(compilation.compiler);
  const onPages = new Set<Chunk>();
  const sheets = await extraction.sheets(compilation, {
    ...layoutOf(compilation),
    modulesOf: chunk => (onPages.add(chunk), chunkGraph.getChunkModulesIterable(chunk)),
    // Next.js puts several entries on one page, and keeps their CSS across navigations.
    canSplit: !isNext,
    holdersOfOneSheet: entries => (isNext ? chunksForAllRoutes(compilation) : [chunkForOneSheet(compilation, entries)]),
  });
  const chunks =
    isNext || extraction.options.split === false
      ? sheets.keys()
      : [...onPages].filter(chunk => sheets.has(chunk) || chunkGraph.getNumberOfChunkModules(chunk) > 0);

  // A hot update can replace a sheet, but can't give a loaded chunk its first one.
  // webpack-dev-server applies its plugin without listing it in the options.
  const isHot = compilation.hooks.fullHash.taps.some(({ name }) => name === 'HotModuleReplacementPlugin');
  const appended = new Map<Chunk, Sheet>();
  let count = 0;
  for (const chunk of chunks) {
    const sheet = sheets.get(chunk) ?? { imports: '', css: '' };
    if (!sheet.css && !sheet.imports && !isHot) continue;
    if (hasBuiltInCss(compilation, chunk)) appended.set(chunk, sheet);
    else addSheet(compilation, extractor, chunk, sheet, chunk.name ?? String(count++));
  }
  appendToBuiltInCss(compilation, appended, isHot);
}

/** The chunk for a build's only sheet: the entry's, or with several entries a new one that each of them links. */
function chunkForOneSheet(compilation: Compilation, entries: Chunk[]): Chunk {
  if (entries.length === 1) return entries[0];
  const shared = compilation.addChunk('burin');
  for (const entry of entries) entry.split(shared);
  // `split` puts the new chunk first, but the sheet belongs after the app's own CSS.
  for (const group of shared.groupsIterable) group.chunks.push(...group.chunks.splice(group.chunks.indexOf(shared), 1));
  return shared;
}
