import { convertProperty } from 'rtl-css-js/core';
import type { Declaration, Value } from './declaration.js';
import type { Report } from './problem.js';
import type { StylePath } from './rule.js';
import { isSafeValue } from './syntax.js';

/**
 * Leaves alone what rtl-css-js mishandles: it throws on some numbers (`backgroundPosition: 0`), finds `constructor` in
 * its tables, and can cut a `borderRadius` in the middle of a `calc()`.
 */
export function flipValue(property: string, value: Value): { key: string; value: Value } {
  try {
    const flipped = convertProperty(property, value);
    if (flipped.value === value || (!(value in {}) && isSafeValue(property, flipped.value))) return flipped;
  } catch {
    // Falls through to the value as written.
  }
  return { key: property, value };
}

/** The right-to-left twin, which is `ltr` itself when direction makes no difference. */
export function flipDeclaration(ltr: Declaration, path: StylePath, report: Report): Declaration | undefined {
  const flipped = ltr.values.map(value => flipValue(ltr.property, value));
  const property = flipped[0].key;
  if (flipped.some(({ key }) => key !== property)) return report('mixed-fallbacks', path);

  const values = flipped.map(({ value }) => value);
  return property === ltr.property && values.every((value, i) => value === ltr.values[i]) ? ltr : { property, values };
}
