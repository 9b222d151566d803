import { failed } from '../../src/diagnostics/index.js';

const MAX_DEPTH = 64;
/** An object that holds another twice, level after level, is small in memory and endless as a style. */
const MAX_VALUES = 1_000_000;
/** A string counts as one more value for each this many characters. */
const CHARACTERS = 32;

const A_FUNCTION = (): void => {};

/** Whether `toString` comes from anywhere but `Object.prototype`, which is another one in each realm. */
function hasOwnText(value: object): boolean {
  for (let holder = value; holder; holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, 'isPrototypeOf')) break;
    if (Object.hasOwn(holder, Symbol.toPrimitive)) return true;
    if (Object.hasOwn(holder, 'toString')) return typeof value.toString === 'function';
  }
  return false;
}

/** Copies a value out of the realm as plain data, so that none of the program's code can run after the time limit. */
export function snapshot(value: unknown, wantsText = false, depth = 0, room = { values: MAX_VALUES }): unknown {
  room.values -= typeof value === 'string' ? 1 + value.length / CHARACTERS : 1;
  if (room.values < 0) throw failed('too-many-values', MAX_VALUES);
  if (typeof value === 'function') return A_FUNCTION;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw failed('too-deep', MAX_DEPTH);
  if (Array.isArray(value)) return Array.from(value, item => snapshot(item, wantsText, depth + 1, room));
  if (wantsText && hasOwnText(value)) return `${value}`;
  const copy: Record<string, unknown> = {};
  for (const key in value) {
    const item = snapshot((value as typeof copy)[key], wantsText, depth + 1, room);
    if (key !== '__proto__') copy[key] = item;
    else Object.defineProperty(copy, key, { value: item, enumerable: true, configurable: true, writable: true });
  }
  return copy;
}
