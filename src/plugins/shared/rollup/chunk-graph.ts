import { spliced, type Production, type StyledChunk as Styled } from '../../../builder/index.js';
import { hasGlobalTemplates, keptPart, needsScript, type Group, type ModuleStyles } from '../../../stylesheet/index.js';
import { atStart } from '../add-code.js';

type StyledChunk = Styled<string>;
/** By their file names. */
type Chunks = Record<
  string,
  {
    isEntry: boolean;
    moduleIds: string[];
    modules: Record<string, Rendered>;
    imports: string[];
    dynamicImports: string[];
  }
>;
type Rendered = { renderedLength: number; readonly code: string | null };

/** A module is listed if it is imported, though little or none of its code may be needed. */
function keptStyles(styles: ModuleStyles[], rendered: () => Rendered | undefined): ModuleStyles[] {
  const module = styles.length > 0 ? rendered() : undefined;
  if (!module) return styles;
  return module.renderedLength > 0
    ? styles.map(item => keptPart(item, { code: () => module.code ?? '' }))
    : styles.filter(hasGlobalTemplates).map(item => keptPart(item, { code: () => '' }));
}

/** The requests that the bundle leaves external. */
export const externalsOf = (chunks: Chunks): string[] =>
  Object.values(chunks).flatMap(chunk => [...chunk.imports, ...chunk.dynamicImports].filter(name => !(name in chunks)));

/** The bundle's chunks, as the stylesheet planner sees them. `modules` are in the order in which they would run. */
export function styledGraph(
  rendered: Chunks,
  stylesOf: (id: string) => ModuleStyles[],
): { modules: ModuleStyles[]; groups: Group<StyledChunk>[] } {
  const chunks = new Map(
    Object.entries(rendered).map(([name, chunk]) => {
      let modules: typeof chunk.modules | undefined;
      const stylesIn = (id: string): ModuleStyles[] => keptStyles(stylesOf(id), () => (modules ??= chunk.modules)[id]);
      return [name, { chunk: name, modules: chunk.moduleIds.flatMap(stylesIn) }];
    }),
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

/** For each page, one chunk to start with that script: the one that needs it, or else the first to run before all that do. */
export function holdersOfScript(groups: Group<StyledChunk>[], chunks: Chunks): Set<string> {
  const needy = inNeedOfScript(groups);
  const holders = groups.flatMap(entry => {
    if (!entry.entryChunk || needy.size === 0) return [];
    const page = new Set([entry]);
    for (const group of page) for (const child of groups) if (child.parents.includes(group)) page.add(child);
    const onPage = [...page].flatMap(group => group.chunks.map(({ chunk }) => chunk)).filter(name => needy.has(name));
    const first = [...firstToRun(new Set(onPage), chunks)];
    return first.length <= 1 ? first : (entry.chunks.find(({ chunk }) => needy.has(chunk)) ?? entry.entryChunk).chunk;
  });
  return new Set(holders);
}

/** What `renderChunk` returns: the chunk with its marks filled in, and `first` as the first thing that it runs. */
export function finishChunk(
  file: string,
  code: string,
  first: string,
  production: Production | undefined,
  { sourcemap }: { sourcemap: unknown },
): { code: string; map: string | null } | undefined {
  const splices = production?.splicesFor(code) ?? [];
  const keepsPlaces = !first && splices.every(({ start, end, code: { length } }) => end - start === length);
  if (first) splices.unshift(atStart(code, first));
  if (splices.length === 0) return undefined;
  const { text, map } = spliced({ file, text: code }, splices, !!sourcemap && !keepsPlaces);
  return { code: text, map: map ? JSON.stringify(map) : null };
}
