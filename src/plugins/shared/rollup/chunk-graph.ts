import type { StyledChunk as Styled } from '../../../builder/index.js';
import { needsScript, type Group, type ModuleStyles } from '../../../stylesheet/index.js';
import { prepend } from '../add-code.js';

type StyledChunk = Styled<string>;
/** By their file names. */
type Chunks = Record<string, { isEntry: boolean; moduleIds: string[]; imports: string[]; dynamicImports: string[] }>;

/** The bundle's chunks, as the stylesheet planner sees them. `modules` are in the order in which they would run. */
export function styledGraph(
  rendered: Chunks,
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

/** Leaves out each chunk that imports another of them, and so runs after it. */
export function firstToRun(names: Set<string>, chunks: Chunks): Set<string> {
  const importsOf = (name: string): Set<string> => {
    const found = new Set(chunks[name].imports);
    for (const other of found) for (const next of chunks[other]?.imports ?? []) found.add(next);
    return found;
  };
  const follows = (name: string): boolean =>
    [...importsOf(name)].some(other => names.has(other) && !importsOf(other).has(name));
  return new Set([...names].filter(name => !follows(name)));
}

/** The chunks with a module that needs the script for run time. */
export const inNeedOfScript = (groups: Group<StyledChunk>[]): Set<string> =>
  new Set(
    groups.flatMap(group => group.chunks).flatMap(({ chunk, modules }) => (modules.some(needsScript) ? chunk : [])),
  );

/** What `renderChunk` returns to start a chunk with more code. */
export function prependToChunk(
  file: string,
  code: string,
  first: string,
  output: { sourcemap: unknown },
): { code: string; map: string | null } {
  const { text, map } = prepend({ file, text: code }, first, { isMapped: !!output.sourcemap });
  return { code: text, map: map ? JSON.stringify(map) : null };
}
