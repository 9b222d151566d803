import type { Declaration, Value } from './declaration.js';
import { mirrorProperty, mirrorValue } from './mirror.js';
import type { Report } from './problem.js';
import type { StylePath } from './rule.js';
import { isSafeValue } from './syntax.js';

export const NO_FLIP = /\/\*\s?@noflip\s?\*\//;

/** Leaves alone a value that mirroring would unbalance, as when a `borderRadius` is cut in the middle of a `calc()`. */
export function flipValue(property: string, value: Value): { key: string; value: Value } {
  if (typeof value === 'number') return { key: mirrorProperty(property), value };
  const flipped = mirrorValue(property, value);
  return !NO_FLIP.test(value) && (flipped === value || isSafeValue(property, flipped))
    ? { key: mirrorProperty(property), value: flipped }
    : { key: property, value };
}

/** The right-to-left twin, which is `ltr` itself when direction makes no difference. */
export function flipDeclaration(ltr: Declaration, path: StylePath, report: Report): Declaration | undefined {
  const flipped = ltr.values.map(value => flipValue(ltr.property, value));
  const property = flipped[0].key;
  if (flipped.some(({ key }) => key !== property)) return report('mixed-fallbacks', path);

  const values = flipped.map(({ value }) => value);
  return property === ltr.property && values.every((value, i) => value === ltr.values[i]) ? ltr : { property, values };
}
