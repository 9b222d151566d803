import { types } from 'node:util';

type Key = string | symbol;
type Properties = Record<Key, unknown>;

/** A member's value that failed or is unreliable, on its way into its object. Reading it reports that. */
export class Poisoned {
  constructor(readonly read: () => unknown) {}
}

const holders = new WeakSet<object>();
const getters = new WeakSet<object>();

/** A property that is computed at each read, until something is assigned to it. */
export function defineLazy(object: object, key: Key, get: () => unknown): void {
  const open = { enumerable: true, configurable: true };
  holders.add(object);
  getters.add(get);
  Reflect.defineProperty(object, key, {
    ...open,
    get,
    set(value: unknown) {
      Object.defineProperty(this, key, { ...open, writable: true, value });
    },
  });
}

/** Turns each `Poisoned` that an object was made with into a property that reports when it is read. */
export function settle(object: object): void {
  for (const key of Reflect.ownKeys(object)) {
    const { value } = Object.getOwnPropertyDescriptor(object, key)!;
    if (value instanceof Poisoned) defineLazy(object, key, value.read);
  }
}

/** What to copy from in place of `source`, so that its poisoned members are passed on unread. */
export function unread(source: unknown): unknown {
  if (!holders.has(source as object)) return source;
  const copy = Object.create(null) as Properties;
  for (const key of Reflect.ownKeys(source as object)) {
    const { enumerable, get } = Object.getOwnPropertyDescriptor(source, key) ?? {};
    if (enumerable) copy[key] = get && getters.has(get) ? new Poisoned(get) : (source as Properties)[key];
  }
  return copy;
}

/** Whether an assignment would only store its value, so that nothing needs to know that. */
function onlyStores(target: object, key: Key): boolean {
  for (let owner: object | null = target; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    if (types.isProxy(owner)) return false;
    const found = Object.getOwnPropertyDescriptor(owner, key);
    if (!found) continue;
    if (!found.configurable || !(found.get ? getters.has(found.get) : found.writable)) return false;
    break;
  }
  return Object.isExtensible(target);
}

/** `target[key] = value`, for a value that may be poisoned. */
export function store(target: unknown, key: Key, value: unknown): void {
  if (!(value instanceof Poisoned)) (target as Properties)[key] = value;
  else if (Object(target) === target && onlyStores(target as object, key))
    defineLazy(target as object, key, value.read);
  else (target as Properties)[key] = value.read();
}

/** Makes a realm's `Object.assign` pass poisoned members on. Compilers turn a spread into it, often under other names. */
export const passingPoisoned = (assign: ObjectConstructor['assign']): ObjectConstructor['assign'] =>
  new Proxy(assign, {
    apply(_assign, _self, [given, ...sources]: object[]): object {
      const target = assign(given);
      for (const source of sources) {
        const copy = unread(source) as Properties;
        if (copy === source) assign(target, source);
        else for (const key of Reflect.ownKeys(copy)) store(target, key, copy[key]);
      }
      return target;
    },
  });
