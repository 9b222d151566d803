import { withIds } from '../runtime/self-describing.js';
import { definitionOf, isResetClass } from './registries.js';

/** The names in a class attribute, by where they came from. */
export interface ClassList {
  plain: string[];
  resets: string[];
  sequences: string[];
  atoms: string[];
}

const SEQUENCE = /^___[\da-z]{7}(_[\da-z]{7})?$/;
export const HASHED = /^[fr][\da-z]{4,7}$/;

/**
 * Gives nothing if no name is generated. `isPrinted` tells which classes a server's style elements define, for markup
 * from another process, of which the registries know nothing.
 */
export function readClassList(className: string, isPrinted?: (name: string) => boolean): ClassList | undefined {
  const names = withIds(className, 'ltr').join(' ').split(/\s+/).filter(Boolean);
  const sequences = names.filter(name => SEQUENCE.test(name));
  const atoms = new Set(sequences.flatMap(id => Object.values(definitionOf(id)?.[0] ?? {}).flat()));
  const isForeign = sequences.some(id => !definitionOf(id));
  const list: ClassList = { plain: [], resets: [], sequences, atoms: [] };
  // A label is its own key. In markup from another process, it is known by its place and its underscore.
  const isLabel = (name: string): boolean =>
    sequences.some(id => definitionOf(id)?.[0][name] === name) ||
    (isForeign && name.includes('_') && names.indexOf(name) > names.indexOf(sequences[0]));
  for (const name of names.filter(name => !sequences.includes(name) && !isLabel(name))) {
    const printed = HASHED.test(name) && isPrinted?.(name);
    if (atoms.has(name) || (printed && isForeign && name[0] === 'f')) list.atoms.push(name);
    else if (isResetClass(name) || (printed && name[0] === 'r')) list.resets.push(name);
    else list.plain.push(name);
  }
  return list.plain.length < names.length ? list : undefined;
}
