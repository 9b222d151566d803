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

/** Goes around a self-describing slot. */
export const describedMark = (slot: string): string => slot && `burin-classes ${slot} burin-end=`;

/** Goes around `__classes`, which is needed only if something merges. */
export const MERGE_MARK = ['globalThis.__burinMergeStart || ', ' || globalThis.__burinMergeEnd'];

/** Goes around the call that makes Griffel's default renderer. */
export const RENDERER_MARK = ['globalThis.__burinRendererStart || ', ' || globalThis.__burinRendererEnd'];

/** Finds them all. The groups are a slot's entries, a reset's class, a self-describing slot, and a name with its code. */
export const MARKS =
  /burin-slot= ((?:[^\s"'`]+ )*?)burin-end=|burin-reset ([\w-]+)|burin-classes ([^"'`]+?) burin-end=|globalThis\.__burin(Renderer|Merge)Start ?\|\|(.{0,400}?)\|\| ?globalThis\.__burin\4End/g;

export function slotOfMark(entries: string): ClassMap {
  const classes: ClassMap = {};
  for (const entry of entries.split(' ').slice(0, -1)) {
    const [key, ltr, rtl] = entry.split(/[=,]/);
    classes[key] = rtl ? [ltr, rtl] : ltr || 0;
  }
  return classes;
}
