import type { Chunk as WebpackChunk, ChunkGroup, Compilation, Module } from 'webpack';
import type { Chunk, Group, ModuleStyles } from '../../src/stylesheet/index.js';
import { stylesOf } from '../hand-over.js';

export interface StyledChunk extends Chunk {
  chunk: WebpackChunk;
}

export interface StyledGraph {
  /** In the order in which they would run. A module that tree shaking dropped is in no chunk, and so is not here. */
  modules: ModuleStyles[];
  chunks: StyledChunk[];
  groups: Group<StyledChunk>[];
}

/** The compilation's chunks, as the stylesheet planner sees them. */
export function styledGraph(compilation: Compilation): StyledGraph {
  const { chunkGraph, moduleGraph } = compilation;
  const styled = new Map<Module, ModuleStyles[]>();
  const chunks = new Map<WebpackChunk, StyledChunk>();
  const groups = new Map<ChunkGroup, Group<StyledChunk>>();

  function chunkOf(chunk: WebpackChunk): StyledChunk {
    if (!chunks.has(chunk)) {
      const modules: ModuleStyles[] = [];
      for (const module of chunkGraph.getChunkModulesIterable(chunk)) {
        const styles = stylesOf(module);
        if (styles.length > 0) styled.set(module, styles);
        modules.push(...styles);
      }
      chunks.set(chunk, { chunk, modules });
    }
    return chunks.get(chunk)!;
  }

  // Workers have entry points of their own, which this walk does not reach: they have no page to style.
  const reached = new Set<ChunkGroup>(compilation.entrypoints.values());
  for (const group of reached) {
    groups.set(group, { chunks: group.chunks.map(chunkOf), parents: [] });
    for (const child of group.childrenIterable) reached.add(child);
  }
  for (const [group, own] of groups) own.parents = group.getParents().flatMap(parent => groups.get(parent) ?? []);
  for (const entry of compilation.entrypoints.values()) {
    const group = groups.get(entry)!;
    if (group.parents.length === 0) group.entryChunk = chunkOf(entry.getEntrypointChunk());
  }

  const indexOf = (module: Module): number => moduleGraph.getPostOrderIndex(module) ?? 0;
  const modules = [...styled].sort(([a], [b]) => indexOf(a) - indexOf(b)).flatMap(([, styles]) => styles);
  return { modules, chunks: [...chunks.values()], groups: [...groups.values()] };
}

/** The chunk for a build's only sheet: the entry's, or with several entries a new one that each of them links. */
export function chunkForOneSheet(compilation: Compilation, { groups }: StyledGraph): WebpackChunk {
  const entries = groups.flatMap(({ entryChunk }) => entryChunk?.chunk ?? []);
  if (entries.length === 1) return entries[0];
  const shared = compilation.addChunk('burin');
  for (const entry of entries) entry.split(shared);
  // `split` puts the new chunk first, but the sheet belongs after the app's own CSS.
  for (const group of shared.groupsIterable) group.chunks.push(...group.chunks.splice(group.chunks.indexOf(shared), 1));
  return shared;
}
