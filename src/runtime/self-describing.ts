import { describeSlot, readSlots, SLOT_START } from '../compiler/class-strings.js';
import { classString, definitions, shared, type Direction, type Hooks } from './sequences.js';

/*
 * `mergeClasses`, burin's or Griffel's, knows a slot by its id. Self-describing slots are given ids on their way in, and
 * a result that is made of them alone describes itself again. See `src/compiler/class-strings.ts`.
 */

const MOST_RESULTS = 5000;
const results = /*#__PURE__*/ new Map<string, string>();

/** Outside production, the names of the slots behind each self-describing one, for snapshots. */
const slotNames = (): Map<string, string[]> => shared('burin.slotNames', new Map());

/** A class string's parts, with an id in front of each slot that described itself. */
export function withIds(className: string, dir: Direction): string[] {
  const parts = [''];
  for (const part of readSlots(className)) {
    if (typeof part === 'string') parts.push(`${parts.pop()} ${part}`.trim());
    else if (process.env.NODE_ENV === 'production') parts.push(classString(part, dir), '');
    else {
      const names = slotNames().get(describeSlot(part)) ?? [];
      parts.push(
        classString(part, dir, () => [`${names}`, names]),
        '',
      );
    }
  }
  return parts;
}

const idIn = (className: string): string | undefined => className.split(' ').find(name => definitions[name]?.[1]);

/** The same classes, with their slot in the form that needs no table. */
export function described(className: string): string {
  const id = idIn(className);
  if (!id) return className;
  const [classes, dir, names = []] = definitions[id];
  const slot = describeSlot(classes, dir === 'rtl');
  if (process.env.NODE_ENV !== 'production') slotNames().set(slot, names);
  return className.slice(0, className.indexOf(id)) + slot;
}

const hasSlot = (item: unknown): boolean => typeof item === 'string' && item.includes(SLOT_START);

const mergeDescribed: Hooks['burin'] = (classNames, merge) => {
  if (!Array.prototype.some.call(classNames, hasSlot)) return undefined;
  const texts = Array.from(classNames).filter(item => typeof item === 'string');
  const key = texts.join('\n');
  let result = results.get(key);
  if (result === undefined) {
    const parts = (dir: Direction): string[] => texts.flatMap(text => (hasSlot(text) ? withIds(text, dir) : text));
    // They have no direction of their own, and must not change that of a slot beside them.
    const id = idIn(texts.join(' '));
    if (!texts.some(text => readSlots(text).some(part => typeof part !== 'string'))) return undefined;
    result = id ? merge(...parts(definitions[id][1])) : described(merge(...parts('ltr')));
    if (results.size >= MOST_RESULTS) results.clear();
    results.set(key, result);
  }
  return result;
};

/** What a compiled `makeClasses` calls. It teaches every `mergeClasses` to read such slots, and gives them back. */
export function __classes<Slots extends Record<string, string>>(slots: Slots): Slots {
  (definitions as Hooks).burin ??= mergeDescribed;
  if (process.env.NODE_ENV !== 'production') for (const name in slots) slotNames().set(slots[name], [name]);
  return slots;
}
