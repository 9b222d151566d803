import type { Atom } from './atom.js';
import type { AtRule } from './nesting.js';
import type { Bucket } from './rule.js';

export type Conditions = Partial<Record<AtRule, string>>;

/** Where a declaration stands in a slot, and all that follows from that alone. */
export interface Context {
  selectors: string[];
  conditions: Conditions;
  /** What keys and class names hash before the property. Different contexts can share it. */
  hashed: string;
  bucket: Bucket;
  condition: string;
  /** What has been compiled here so far, by property and then by value. */
  atoms: Map<string, Map<unknown, Atom>>;
  /** The contexts inside this one, by the key that opens each. */
  nested: Map<string, Context>;
}

/** The outermost context for each salt. */
export type DeclarationCache = Map<string, Context>;

/** The format tells pseudo-classes apart by a few letters, which also puts `:optional` beside `:active`. */
function pseudoBucket(selector: string): Bucket {
  const letters = /^\s*:..(?:.us-([wv])|(nk|si|cu|ve|ti))/.exec(selector);
  const buckets: Record<string, Bucket> = { w: 'w', v: 'i', nk: 'l', si: 'v', cu: 'f', ve: 'h', ti: 'a' };
  return letters ? buckets[letters[1] ?? letters[2]] : 'd';
}

export function createContext(selectors: string[], conditions: Conditions): Context {
  const { container, media, layer, supports, scope, 'starting-style': starting } = conditions;
  const atRules = [container, media, layer, supports, scope, starting].map((text, i) =>
    text ? 'cmlso@'[i] + text : '',
  );
  const bucket = media
    ? 'm'
    : layer || supports
      ? 't'
      : container
        ? 'x'
        : starting
          ? 't'
          : pseudoBucket(selectors[0] ?? '');
  return {
    selectors,
    conditions,
    hashed: selectors.join('').replace(/>\s+/g, '>') + atRules.join(''),
    bucket,
    condition: media || (bucket === 'x' ? container! : ''),
    atoms: new Map(),
    nested: new Map(),
  };
}

export function enter({ selectors, conditions }: Context, kind: AtRule | 'selector', text: string): Context {
  if (kind === 'selector') return createContext([...selectors, text], conditions);
  const outer = kind !== 'container' && conditions[kind];
  // `@starting-style` has no condition, and a space stands for it.
  const combined = kind === 'starting-style' ? ' ' : outer ? outer + (kind === 'layer' ? '.' : ' and ') + text : text;
  return createContext(selectors, { ...conditions, [kind]: combined });
}
