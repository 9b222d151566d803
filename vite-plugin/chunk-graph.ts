import type { Group, ModuleStyles, StyledChunk as Styled } from '../src/build/index.js';
import type { Rollup } from './vite.js';

type StyledChunk = Styled<string>;

/** The bundle's chunks, as the stylesheet planner sees them. `modules` are in the order in which they would run. */
export function styledGraph(
  rendered: Record<string, Rollup.RenderedChunk>,
  stylesOf: (id: string) => ModuleStyles[],
): { modules: ModuleStyles[]; groups: Group<StyledChunk>[] } {
  const chunks = new Map(
    Object.entries(rendered).map(([name, chunk]) => [
      name,
      { chunk: name, modules: chunk.moduleIds.flatMap(stylesOf) },
    ]),
  );
  // Imports name external modules too.
  const chunksNamed = (names: string[]): StyledChunk[] => names.flatMap(name => chunks.get(name) ?? []);
  const importedLazily = (by: StyledChunk[]): StyledChunk[] =>
    chunksNamed(by.flatMap(at => rendered[at.chunk].dynamicImports));

  function withImports(styled: StyledChunk, seen = new Set<StyledChunk>()): StyledChunk[] {
    if (seen.has(styled)) return [];
    seen.add(styled);
    return [...chunksNamed(rendered[styled.chunk].imports).flatMap(imported => withImports(imported, seen)), styled];
  }

  const entries: Group<StyledChunk>[] = [...chunks.values()]
    .filter(({ chunk }) => rendered[chunk].isEntry)
    .map(entryChunk => ({ chunks: withImports(entryChunk), parents: [], entryChunk }));
  const groups = [...entries];
  for (const entry of entries) {
    const lazy = new Map<StyledChunk, Group<StyledChunk>>();
    const reached = [entry];
    for (const parent of reached) {
      for (const target of new Set(importedLazily(parent.chunks))) {
        if (!lazy.has(target)) {
          lazy.set(target, { chunks: withImports(target, new Set(entry.chunks)), parents: [] });
          reached.push(lazy.get(target)!);
        }
        lazy.get(target)!.parents.push(parent);
      }
    }
    groups.push(...lazy.values());
  }
  return { modules: [...new Set(groups.flatMap(group => group.chunks))].flatMap(({ modules }) => modules), groups };
}

/** The key of the sheet that precedes all others where entries can share a page. No chunk has this name. */
export const COMMON = '';

/** Makes each of `children` a group that may or may not load, in any order, after one common sheet. */
export function underOneRoot(root: StyledChunk, children: Group<StyledChunk>[]): Group<StyledChunk>[] {
  const top: Group<StyledChunk> = { chunks: [root], parents: [], entryChunk: root };
  for (const group of children) {
    if (group.parents.length === 0) group.parents.push(top);
    delete group.entryChunk;
  }
  return [top, ...children];
}
