import type { ClassMap } from '../compiler/rule.js';
import { classString, type Direction } from './sequences.js';
import { resetClasses } from './warnings.js';

// What compiled code calls when its rules are in a stylesheet.

export interface Directed {
  dir: Direction;
}

export function __css<Slot extends string | number>(
  slots: Record<Slot, ClassMap>,
): (options: Directed) => Record<Slot, string> {
  const known: Partial<Record<Direction, Record<Slot, string>>> = {};
  return ({ dir }) => {
    if (!known[dir]) {
      const classes = (known[dir] = { ...slots } as Record<Slot, never>) as Record<Slot, string>;
      for (const slot in slots) {
        classes[slot] =
          process.env.NODE_ENV === 'production'
            ? classString(slots[slot], dir)
            : classString(slots[slot], dir, () => [slot, [slot]]);
      }
    }
    return known[dir]!;
  };
}

export function __resetCSS(ltr: string, rtl: string | null): (options: Directed) => string {
  if (process.env.NODE_ENV !== 'production') for (const name of [ltr, rtl ?? ltr]) resetClasses()[name] = 1;
  return ({ dir }) => (dir === 'rtl' && rtl) || ltr;
}

export function __staticCSS(): () => void {
  return () => {};
}
