import type { Report } from './problem.js';
import type { StylePath } from './rule.js';
import { isSafeKey, isSafeValue } from './syntax.js';

/** Clears a property when classes are merged. The text is Griffel's, so that either package's `RESET` works. */
export const RESET = 'DO_NOT_USE_DIRECTLY: @griffel/reset-value';

/** Stands for a `;` inside a custom property's braces, where stylis would end the declaration. */
const INNER_SEMICOLON = '\x01';

export type Value = string | number;

export interface Declaration {
  property: string;
  /** One value, or fallbacks with the preferred one last. */
  values: Value[];
}

export function readDeclaration(
  property: string,
  value: unknown,
  path: StylePath,
  report: Report,
): Declaration | undefined {
  if (value == null) return;
  if (!isSafeKey(property)) return report('unsafe-key', path);
  if (/^[:[>&.@]/.test(property)) return report('not-object', path, value);
  // No CSS property is named like a member of Object.prototype, and a lookup in a table would find those.
  if (property in {}) return report('unknown-key', path);

  const values = (Array.isArray(value) ? value.filter(item => item != null) : [value]) as Value[];
  if (!values.length) return report('empty-array', path);
  for (const item of values) {
    if (typeof item === 'string' ? item === RESET : !Number.isFinite(item)) return report('bad-value', path, item);
    if (!isSafeValue(property, item)) return report('unsafe-value', path, item);
  }
  return { property: propertyNamed(property), values };
}

/** A variable or a token can stand as the key that sets it: `var(--ink)` means `--ink`. */
export const propertyNamed = (key: string): string => key.replace(/^var\(([^,)]+).*/, '$1');

export function hyphenate(property: string): string {
  return property.startsWith('--')
    ? property
    : property.replace(/[A-Z]/g, letter => '-' + letter.toLowerCase()).replace(/^ms-/, '-ms-');
}

/** A declaration as input for stylis. */
export function declarationSource({ property, values }: Declaration, colon = ':'): string {
  let source = '';
  for (const value of values) source += `${hyphenate(property)}${colon}${hideSemicolons(`${value}`)};`;
  return source;
}

function hideSemicolons(value: string): string {
  return value.includes('{') ? value.replace(/{[^]*}/, block => block.replaceAll(';', INNER_SEMICOLON)) : value;
}

export function restoreSemicolons(source: string): string {
  return source.replaceAll(INNER_SEMICOLON, ';');
}
