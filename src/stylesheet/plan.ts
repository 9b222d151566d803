import type { Cascade, CascadeRule } from './cascade.js';
import type { ModuleStyles } from './module-styles.js';
import { Repeats } from './repeats.js';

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

type Rules = Set<CascadeRule>;

/** A page: an entry and all that it can load. */
interface Page<C extends Chunk> {
  entry: Group<C>;
  lazyChunks: Set<C>;
  rules: Rules;
  first: Rules;
}

const intersect = (sets: Rules[]): Rules =>
  sets.length === 1 ? sets[0] : new Set([...(sets[0] ?? [])].filter(rule => sets.every(set => set.has(rule))));

/** The rules of each chunk's sheet, such that any order of loading gives the winners of a single sheet. */
export function planSheets<C extends Chunk>(cascade: Cascade, groups: Group<C>[]): Map<C, CascadeRule[]> {
  const rulesIn = (chunks: Iterable<C>): Rules =>
    new Set([...chunks].flatMap(({ modules }) => modules.flatMap(module => cascade.rulesOf(module))));
  const children = new Map(groups.map(group => [group, [] as Group<C>[]]));
  for (const group of groups) for (const parent of group.parents) children.get(parent)?.push(group);

  const pages = groups.flatMap((entry): Page<C>[] => {
    if (!entry.entryChunk) return [];
    const reached = new Set(children.get(entry));
    for (const group of reached) for (const child of children.get(group)!) reached.add(child);
    const lazyChunks = new Set(
      [...reached].flatMap(({ chunks }) => chunks).filter(item => !entry.chunks.includes(item)),
    );
    const first = rulesIn(entry.chunks);
    return [{ entry, lazyChunks, first, rules: new Set([...first, ...rulesIn(lazyChunks)]) }];
  });

  const sheets = new Map<C, Rules>();
  let repeats: Repeats | undefined;
  const close = (own: Rules, on: Page<C>[], mayDecline: boolean): ReturnType<Repeats['close']> =>
    (repeats ??= new Repeats(cascade)).close(own, rule => on.some(page => page.rules.has(rule)), mayDecline);
  const pagesWith = (chunk: C): Page<C>[] =>
    pages.filter(({ lazyChunks, entry }) => lazyChunks.has(chunk) || entry.chunks.includes(chunk));

  const lazyChunks = new Set(pages.flatMap(page => [...page.lazyChunks]).filter(({ modules }) => modules.length > 0));
  const loaded = lazyChunks.size > 0 ? loadedBefore(groups, children, rulesIn) : undefined;
  for (const chunk of lazyChunks) {
    const before = groups.flatMap(group => (group.chunks.includes(chunk) && loaded!.get(group)) || []);
    const own = new Set([...rulesIn([chunk])].filter(rule => !before.every(rules => rules.has(rule))));
    const on = pagesWith(chunk);
    const { printed, declined } = close(own, on, true);
    sheets.set(chunk, printed);
    for (const { first } of on) for (const rule of declined) first.add(rule);
  }

  // A page's initial chunks share one sheet, which needs no repeats unless another sheet may be linked before it.
  const entryChunks = new Set(pages.map(({ entry }) => entry.entryChunk!));
  for (const { entry, first } of pages) {
    const chunk = entry.entryChunk!;
    const on = pagesWith(chunk);
    const isAlone =
      on.every(page => page.entry.entryChunk === chunk) &&
      entry.chunks.every(other => other === chunk || !(sheets.get(other)?.size || entryChunks.has(other)));
    const printed = isAlone ? first : close(first, on, false).printed;
    sheets.set(chunk, sheets.has(chunk) ? new Set([...sheets.get(chunk)!, ...printed]) : printed);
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
      const narrowed = known ? intersect([known, after]) : after;
      if (known?.size === narrowed.size) continue;
      before.set(child, narrowed);
      pending.add(child);
    }
  }
  return before;
}
