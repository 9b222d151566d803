import { SHORTHANDS } from './shorthand-table.js';

/** The camelCase properties that a shorthand clears. Empty for any other property. */
export function longhandsOf(property: string): string[] {
  return Object.hasOwn(SHORTHANDS, property)
    ? SHORTHANDS[property].split(' ').map(word => (/^[A-Z]/.test(word) ? property + word : word))
    : [];
}

/** A shorthand sorts before everything it sets, including other shorthands. */
export function priorityOf(longhands: string[]): number {
  return longhands.some(longhand => SHORTHANDS[longhand]) ? -2 : longhands.length && -1;
}

/** These overlap other shorthands without containing them, so no priority would make atomic classes merge right. */
export function isRefusedShorthand(property: string): boolean {
  return /^(all|border(Color|Style|Width|(Block|Inline)(End|Start)?))$/.test(property);
}
