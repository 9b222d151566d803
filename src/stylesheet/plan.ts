import type { Cascade, CascadeRule } from './cascade.js';
import { commonRules, joinSmallSheets } from './fewer-sheets.js';
import type { ModuleStyles } from './module-styles.js';
import { Repeats, type Rules } from './repeats.js';

export interface Chunk {
  modules: ModuleStyles[];
}

/** Chunks that load together, in any order, once one of the parents has loaded. */
export interface Group<C extends Chunk = Chunk> {
  chunks: C[];
  parents: Group<C>[];
  /** Set for a group that starts a page: the chunk that holds the page's first sheet. */
  entryChunk?: C;
}

/** A page: an entry and all that it can load. */
interface Page<C extends Chunk> {
  entry: Group<C>;
  lazyChunks: Set<C>;
  rules: Rules;
  first: Rules;
}

/** Every visit pays for a byte in the first sheet, and only some for a byte in one lazy sheet among several. */
const MOST_ALLOWANCE = 4;

interface PlanOptions {
  /** Rules that stay out of lazy sheets. */
  early?: Rules;
  /** In production, the bytes below which a lazy sheet joins its parent's. Common rules then go in the first sheet too. */
  minSize?: number;
}

/** The rules of each chunk's sheet, such that any order of loading gives the winners of a single sheet. */
export function planSheets<C extends Chunk>(
  cascade: Cascade,
  groups: Group<C>[],
  { early: given, minSize }: PlanOptions = {},
): Map<C, CascadeRule[]> {
  let held: Map<C, ModuleStyles[]> | undefined;
  const rulesOf = (modules: ModuleStyles[], rules: Rules = new Set()): Rules => {
    for (const module of modules) for (const rule of cascade.rulesOf(module)) rules.add(rule);
    return rules;
  };
  const rulesIn = (chunks: Iterable<C>): Rules => {
    const rules: Rules = new Set();
    for (const chunk of chunks) rulesOf(held?.get(chunk) ?? chunk.modules, rules);
    return rules;
  };
  const children = new Map(groups.map(group => [group, [] as Group<C>[]]));
  for (const group of groups) for (const parent of group.parents) children.get(parent)?.push(group);

  const early = new Set(given);
  const pages = groups.flatMap((entry): Page<C>[] => {
    if (!entry.entryChunk) return [];
    const reached = new Set(children.get(entry));
    for (const group of reached) for (const child of children.get(group)!) reached.add(child);
    const loadable = [...reached].flatMap(({ chunks }) => chunks);
    const lazyChunks = new Set(loadable.filter(chunk => !entry.chunks.includes(chunk)));
    const first = rulesIn(entry.chunks);
    if (minSize !== undefined) for (const rule of commonRules(cascade, [...reached], lazyChunks)) early.add(rule);
    return [{ entry, lazyChunks, first, rules: new Set([...first, ...rulesIn(lazyChunks)]) }];
  });

  let repeats: Repeats | undefined;
  const close = (own: Rules, on: Page<C>[], allowance: number): ReturnType<Repeats['close']> =>
    (repeats ??= new Repeats(cascade)).close(own, on, allowance);
  const pagesWith = (chunk: C): Page<C>[] =>
    pages.filter(({ lazyChunks, entry }) => lazyChunks.has(chunk) || entry.chunks.includes(chunk));

  const lazyChunks = new Set(pages.flatMap(page => [...page.lazyChunks]).filter(({ modules }) => modules.length > 0));
  let loaded = lazyChunks.size > 0 ? loadedBefore(groups, children, rulesIn) : undefined;
  const notYetLoaded = (chunk: C, rules: Rules): CascadeRule[] => {
    const before = groups.flatMap(group => (group.chunks.includes(chunk) && loaded!.get(group)) || []);
    return [...rules].filter(rule => !before.every(earlier => earlier.has(rule)));
  };
  if (minSize && loaded) {
    const ownRules = (chunk: C, modules: ModuleStyles[]): Rules =>
      new Set(notYetLoaded(chunk, rulesOf(modules)).filter(rule => !early.has(rule)));
    held = joinSmallSheets(groups, lazyChunks, ownRules, minSize);
    loaded = loadedBefore(groups, children, rulesIn);
    for (const page of pages) page.first = rulesIn(page.entry.chunks);
  }
  const sheets = new Map<C, Rules>();
  const entryChunks = new Set(pages.map(({ entry }) => entry.entryChunk!));

  function planLazySheets(): void {
    for (const chunk of lazyChunks) {
      const own = new Set(notYetLoaded(chunk, rulesIn([chunk])));
      const on = pagesWith(chunk);
      const moved = [...own].filter(rule => early.has(rule) && own.delete(rule));
      const { printed, declined } = close(own, on, Math.min(lazyChunks.size, MOST_ALLOWANCE));
      sheets.set(chunk, printed);
      for (const { first } of on) for (const rule of [...moved, ...declined]) first.add(rule);
    }
  }

  /** A page's initial chunks share one sheet, which needs no repeats unless another sheet may be linked before it. */
  function planFirstSheets(): void {
    for (const { entry, first } of pages) {
      const chunk = entry.entryChunk!;
      const on = pagesWith(chunk);
      const isAlone =
        on.every(page => page.entry.entryChunk === chunk) &&
        entry.chunks.every(other => other === chunk || !(sheets.get(other)?.size || entryChunks.has(other)));
      const printed = isAlone ? first : close(first, on, Infinity).printed;
      sheets.set(chunk, sheets.has(chunk) ? new Set([...sheets.get(chunk)!, ...printed]) : printed);
    }
  }

  // A sheet that two pages share can bring one of them a rule of the other's, which its other sheets must then respect.
  const total = (): number => pages.reduce((sum, { rules }) => sum + rules.size, 0);
  for (let before = -1; before !== total();) {
    before = total();
    sheets.clear();
    planLazySheets();
    planFirstSheets();
    for (const [chunk, printed] of pages.length > 1 ? sheets : []) {
      for (const { rules } of pagesWith(chunk))
        for (const rule of printed) if (rule.classes.length === 0) rules.add(rule);
    }
  }
  return new Map([...sheets].map(([chunk, rules]) => [chunk, [...rules].sort((a, b) => a.rank - b.rank)]));
}

/** For each group, the rules that are on the page before it loads, by whichever way it is reached. */
function loadedBefore<C extends Chunk>(
  groups: Group<C>[],
  children: Map<Group<C>, Group<C>[]>,
  rulesIn: (chunks: C[]) => Rules,
): Map<Group<C>, Rules> {
  const before = new Map<Group<C>, Rules>(groups.flatMap(group => (group.entryChunk ? [[group, new Set()]] : [])));
  const pending = new Set(before.keys());
  for (const group of pending) {
    pending.delete(group);
    if (children.get(group)!.length === 0) continue;
    const after = new Set([...before.get(group)!, ...rulesIn(group.chunks)]);
    for (const child of children.get(group)!) {
      const known = before.get(child);
      const narrowed = known ? new Set([...known].filter(rule => after.has(rule))) : after;
      if (known?.size === narrowed.size) continue;
      before.set(child, narrowed);
      pending.add(child);
    }
  }
  return before;
}
