import hash from '@emotion/hash';
import type { ClassMap } from '../compiler/rule.js';

export type Direction = 'ltr' | 'rtl';

/** Outside production, burin adds the names of the slots that were merged, for snapshots. */
export type Definition = [classes: ClassMap, dir: Direction, slots?: string[]];

/** State that every copy of burin and Griffel on a page shares. */
export const shared = <T>(name: string, empty: T): T => ((globalThis as Record<symbol, T>)[Symbol.for(name)] ??= empty);

/** What each sequence id stands for. Fluent's `mergeClasses` reads the same table. */
export const definitions = /*#__PURE__*/ shared<Record<string, Definition>>('@griffel/DEFINITION_LOOKUP_TABLE', {});

/** What `__classes` adds to that table. It merges arguments among which is a self-describing slot, and no others. */
export interface Hooks {
  burin?(classNames: ArrayLike<unknown>, merge: (...classNames: string[]) => string): string | undefined;
}

const shortHash = (text: string): string => hash(text).padEnd(7, '0');

/** A slot's class string: its sequence id, and then its classes. `origin` tells equal slots apart in development. */
export function classString(classMap: ClassMap, dir: Direction, origin?: () => [id: string, slots: string[]]): string {
  const classes: string[] = [];
  let hashed = '';
  for (const key in classMap) {
    const entry = classMap[key];
    const name = entry && (typeof entry === 'string' ? entry : entry[+(dir === 'rtl')]);
    if (name) classes.push(name);
    hashed += ' ' + (name || key);
  }
  if (!hashed) return '';

  let id = '___' + shortHash(hashed.slice(1) + dir);
  const definition: Definition = [classMap, dir];
  if (process.env.NODE_ENV !== 'production') {
    const [source, slots] = origin!();
    id += '_' + shortHash(source);
    definition.push(slots);
  }
  definitions[id] = definition;
  // A joined string is one piece in memory, where a sum would keep every part alive in the cache.
  return [id, ...classes].join(' ');
}
