import hash from '@emotion/hash';
import type { ClassMap } from './rule.js';

/*
 * Some code can be written only once the whole build is known. Until then a mark stands in its place. Each mark also
 * works as it is, and has no character that a bundler would escape.
 */

/** A short name starts with this and ends with `_`, which keeps it apart from those that people and other tools write. */
export const prefixFor = (salt: string): string => (salt ? `_${hash(salt)}-` : '_');

export const printEntry = (key: string, entry: ClassMap[string]): string => `${key}=${entry || ''}`;

/** A slot as a string, between two entries that do nothing. */
export const slotMark = (classes: ClassMap): string =>
  ['burin-slot=', ...Object.entries(classes).map(entry => printEntry(...entry)), 'burin-end='].join(' ');

export const resetMark = (name: string): string => `burin-reset ${name}`;

/** Goes around the call that makes Griffel's default renderer. */
export const RENDERER_MARK = ['globalThis.__burinRendererStart || ', ' || globalThis.__burinRendererEnd'];

/** Finds all three. The groups are a slot's entries, a reset's class, and the renderer's call. */
export const MARKS =
  /burin-slot= ((?:[^\s"'`]+ )*?)burin-end=|burin-reset ([\w-]+)|globalThis\.__burinRendererStart ?\|\|(.{0,400}?)\|\| ?globalThis\.__burinRendererEnd/g;

export function slotOfMark(entries: string): ClassMap {
  const classes: ClassMap = {};
  for (const entry of entries.split(' ').slice(0, -1)) {
    const [key, ltr, rtl] = entry.split(/[=,]/);
    classes[key] = rtl ? [ltr, rtl] : ltr || 0;
  }
  return classes;
}
