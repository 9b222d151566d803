import type { Chunk, ChunkGroup, Compilation, Entrypoint, Module } from 'webpack';
import { isRspack } from '../../../../loader/bundler.js';
import { stylesOf } from '../../../../loader/hand-over.js';
import type { ChunkGraph, StyledChunk } from '../../../builder/index.js';
import { keptPart, needsScript, type Group, type ModuleStyles } from '../../../stylesheet/index.js';

/** What each bundler answers in its own way. */
export interface Layout extends Pick<ChunkGraph<Chunk>, 'canSplit' | 'keepsEmptySheets' | 'holdersOfOneSheet'> {
  /** The modules whose rules load with a chunk. */
  modulesOf(chunk: Chunk): Iterable<Module>;
  /** The chunk that holds the first sheet of an entry's page. */
  firstChunkOf(entry: Entrypoint): Chunk;
  /** A number that is lower for a module that runs earlier. */
  placeOf(module: Module): number;
}

/** Unused exports are still in the code here, since it is the minifier that drops them. */
function keptStylesOf(module: Module, { moduleGraph, chunkGraph, compiler }: Compilation): ModuleStyles[] {
  const styles = stylesOf(module);
  if (!styles.some(needsScript)) return styles;
  const used = chunkGraph
    .getModuleChunks(module)
    .map(({ runtime }) =>
      moduleGraph.getUsedExports(
        module,
        (typeof runtime === 'object' && isRspack(compiler) ? [...runtime] : runtime) as never,
      ),
    );
  if (used.length === 0 || used.some(names => names === true || names === null)) return styles;
  const usedExports = new Set(used.flatMap(names => (names ? [...(names as Iterable<string>)] : [])));
  return styles.map(item => keptPart(item, { usedExports }));
}

/** The compilation's chunks, as the stylesheet planner sees them. */
export function styledGraph(compilation: Compilation, layout: Layout): ChunkGraph<Chunk> {
  const styled = new Map<Module, { styles: ModuleStyles[]; place: number }>();
  const chunks = new Map<Chunk, StyledChunk<Chunk>>();
  const groups = new Map<ChunkGroup, Group<StyledChunk<Chunk>>>();

  function chunkOf(chunk: Chunk): StyledChunk<Chunk> {
    if (!chunks.has(chunk)) {
      const modules: ModuleStyles[] = [];
      for (const module of layout.modulesOf(chunk)) {
        const styles = styled.get(module)?.styles ?? keptStylesOf(module, compilation);
        if (styles.length > 0 && !styled.has(module)) styled.set(module, { styles, place: layout.placeOf(module) });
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
    if (group.parents.length === 0) group.entryChunk = chunkOf(layout.firstChunkOf(entry));
  }

  const modules = [...styled.values()].sort((a, b) => a.place - b.place).flatMap(({ styles }) => styles);
  return { ...layout, modules, groups: [...groups.values()] };
}

/** Gives every entry the modules that no chunk has. */
export function addToEntries({ modules, groups }: ChunkGraph<Chunk>, more: ModuleStyles[]): void {
  if (more.length === 0) return;
  const known = new Set(modules.map(({ file }) => file));
  const others = [...new Map(more.map(module => [module.file, module])).values()].filter(
    ({ file }) => !known.has(file),
  );
  modules.push(...others);
  for (const chunk of new Set(groups.map(({ entryChunk }) => entryChunk))) chunk?.modules.push(...others);
}
