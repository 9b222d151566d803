import type { Chunk, ChunkGroup, Compilation, Module } from 'webpack';
import type { Layout } from '../shared/webpack/chunk-graph.js';
import { isEntryMarker, namesMarker } from './markers.js';

/** More than the modules of any chunk group. */
const GROUP_SPAN = 2 ** 24;

/** Rspack numbers modules only within each chunk group. A group can load a shared chunk and not run this module. */
function placeIn(group: ChunkGroup, module: Module): number {
  const index = group.getModulePostOrderIndex(module) ?? undefined;
  return index === undefined ? Number.MAX_SAFE_INTEGER : (group.index ?? 0) * GROUP_SPAN + index;
}

/** Rules go where their module's marker went, since `splitChunks` can part the two and only that chunk has a file. */
export function layoutOf({ chunkGraph, moduleGraph }: Compilation): Layout {
  const markersIn = (chunk: Chunk): Module[] =>
    [...(chunkGraph.getChunkModulesIterableBySourceType(chunk, 'css/mini-extract') ?? [])].filter(module =>
      namesMarker(module.identifier()),
    );
  // A marker can stay when tree shaking drops its module.
  const ownersOf = (marker: Module): Module[] =>
    [...moduleGraph.getIncomingConnections(marker)].flatMap(({ originModule }) =>
      originModule && chunkGraph.getModuleChunks(originModule).length > 0 ? originModule : [],
    );
  const groupsOf = (module: Module): ChunkGroup[] =>
    chunkGraph.getModuleChunks(module).flatMap(chunk => [...chunk.groupsIterable]);
  return {
    canSplit: true,
    keepsEmptySheets: true,
    holdersOfOneSheet: entries => entries,
    modulesOf: chunk => markersIn(chunk).flatMap(ownersOf),
    firstChunkOf: entry =>
      entry.chunks.find(chunk => markersIn(chunk).some(isEntryMarker)) ?? entry.getEntrypointChunk(),
    placeOf: module => Math.min(...groupsOf(module).map(group => placeIn(group, module))),
  };
}
