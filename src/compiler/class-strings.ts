import type { ClassMap } from './rule.js';

/*
 * A self-describing slot names its own keys, so it can be merged where no code has made it, such as in a browser that
 * got it from a server component. Its first class lists the keys of the classes that follow, and then the cleared keys:
 *
 *   b~sj55zd.B0ocmuz~uwmqm3.z189sj fe3e8s9 f1mk8lai
 */

export const SLOT_START = 'b~';

/** The class of a pair is chosen here, since the string has room for only one. */
export function describeSlot(classes: ClassMap, isRtl = false): string {
  const keys = Object.keys(classes);
  const set = keys.filter(key => classes[key]);
  const cleared = keys.filter(key => !classes[key]);
  const names = set.map(key => [classes[key]].flat().at(isRtl ? -1 : 0));
  const head = SLOT_START + set.join('.') + (cleared.length > 0 ? `~${cleared.join('.')}` : '');
  return keys.length > 0 ? [head, ...names].join(' ') : '';
}

/** The parts of a class string in order: a map for each self-describing slot, and the other classes as they are. */
export function readSlots(text: string): (string | ClassMap)[] {
  const words = text.split(/\s+/).filter(Boolean);
  const parts: (string | ClassMap)[] = [];
  for (let word; (word = words.shift());) {
    if (!word.startsWith(SLOT_START)) parts.push(word);
    else {
      const [, set, cleared = []] = word.split('~').map(list => (list ? list.split('.') : []));
      parts.push(Object.fromEntries([...set.map(key => [key, words.shift() ?? 0]), ...cleared.map(key => [key, 0])]));
    }
  }
  return parts;
}
