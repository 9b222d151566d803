import type { ClassMap } from '../compiler/rule.js';

/*
 * With `compact`, a slot is one string, whose parts are separated by spaces. `src/stylesheet/short-names.ts` writes it.
 *
 *   key=class  key=ltr,rtl  key=    an entry in full
 *   ab3c12-d0e.                     entries whose class starts with their key: `ab3`, the pair `c12` and `d0`, and
 *                                   the cleared key `e`
 */

function parse(text: string, prefix: string): ClassMap {
  const classes: ClassMap = {};
  const add = (key: string, ltr?: string, rtl?: string): unknown => (classes[key] = rtl ? [ltr!, rtl] : ltr || 0);
  for (const part of text.split(' ')) {
    if (part.includes('=')) add(...(part.split(/[=,]/) as [string]));
    else {
      for (const [, key, number, rtl] of part.matchAll(/([a-z]+)(\d*)(?:-([a-z]+\d+))?/g))
        add(key, number && `${prefix}${key}${number}_`, rtl && `${prefix}${rtl}_`);
    }
  }
  return classes;
}

/** Gives `__css` the class maps that it expects. Each is parsed when a component first needs it. */
export const __slots = <Slot extends string | number>(
  slots: Record<Slot, string>,
  prefix = '_',
): Record<Slot, ClassMap> =>
  new Proxy(slots as Record<string, string | ClassMap>, {
    get: (own, name: string) => (typeof own[name] === 'string' ? (own[name] = parse(own[name], prefix)) : own[name]),
  }) as Record<Slot, ClassMap>;
