import type { Cascade, CascadeRule } from './cascade.js';
import type { ModuleStyles } from './module-styles.js';
import type { Chunk, Group } from './plan.js';
import type { Rules } from './repeats.js';

/** However many small sheets there are, a sheet takes in no more of their bytes than this many times `minSize`. */
const MOST_JOINED = 25;
const FEWEST_ROUTES = 3;

/** A global rule must not apply before its own chunk has loaded. */
const isGlobal = ({ calls }: ModuleStyles): boolean => calls.some(call => call.isGlobal);

/** The rules that most of a page's lazy groups need. One copy in the first sheet is cheaper than one in each. */
export function commonRules<C extends Chunk>(cascade: Cascade, routes: Group<C>[], lazyChunks: Set<C>): CascadeRule[] {
  const users = new Map<CascadeRule, { chunks: Set<C>; routes: Set<Group<C>> }>();
  const styled = new Set<Group<C>>();
  for (const route of routes) {
    for (const chunk of route.chunks.filter(item => lazyChunks.has(item))) {
      for (const module of chunk.modules) {
        styled.add(route);
        for (const rule of isGlobal(module) ? [] : cascade.rulesOf(module)) {
          if (!users.has(rule)) users.set(rule, { chunks: new Set(), routes: new Set() });
          users.get(rule)!.chunks.add(chunk);
          users.get(rule)!.routes.add(route);
        }
      }
    }
  }
  // A rule in one chunk that the routes share is shipped only once as it is.
  const isCommon = ({ chunks, routes: { size } }: NonNullable<ReturnType<typeof users.get>>): boolean =>
    chunks.size > 1 && size >= FEWEST_ROUTES && size > styled.size / 2;
  return [...users].flatMap(([rule, uses]) => (isCommon(uses) ? rule : []));
}

/**
 * The modules whose rules each chunk is to hold, once every lazy sheet that would cost more as a request than as bytes
 * has joined its parent's. `ownRules` gives what a chunk would have to print for some modules.
 */
export function joinSmallSheets<C extends Chunk>(
  groups: Group<C>[],
  lazyChunks: Set<C>,
  ownRules: (chunk: C, modules: ModuleStyles[]) => Rules,
  minSize: number,
): Map<C, ModuleStyles[]> {
  const held = new Map(groups.flatMap(({ chunks }) => chunks.map(chunk => [chunk, chunk.modules])));
  const initial = new Set(groups.flatMap(({ entryChunk, chunks }) => (entryChunk ? chunks : [])));
  const joined = new Map<C, number>();

  /** The nearest chunks above that have a sheet. */
  function holdersFor(chunk: C): Set<C> {
    const holders = new Set<C>();
    const above = new Set(groups.filter(({ chunks }) => chunks.includes(chunk)).flatMap(({ parents }) => parents));
    for (const { chunks, entryChunk, parents } of above) {
      if (chunks.includes(chunk)) continue;
      const holder = entryChunk ?? chunks.findLast(item => held.get(item)!.length > 0);
      if (holder) holders.add(holder);
      else for (const parent of parents) above.add(parent);
    }
    return holders;
  }

  // Children come first, so that their bytes count in their parent's sheet.
  for (const chunk of [...lazyChunks].reverse()) {
    const modules = held.get(chunk)!;
    if (initial.has(chunk) || modules.some(isGlobal)) continue;
    const size = [...ownRules(chunk, modules)].reduce((bytes, { css }) => bytes + css.length, 0);
    const holders = size > 0 && size < minSize ? [...holdersFor(chunk)] : [];
    if (holders.length === 0 || holders.some(holder => (joined.get(holder) ?? 0) + size > minSize * MOST_JOINED))
      continue;
    for (const holder of holders) {
      held.set(holder, [...held.get(holder)!, ...modules]);
      joined.set(holder, (joined.get(holder) ?? 0) + size);
    }
    held.set(chunk, []);
  }
  return held;
}
