import { CSS_WIDE } from './as-written.js';
import type { Writer } from './mismatch.js';
import { plain } from './primitives.js';
import { findSpill } from './spill.js';

/** A CSS string. */
export function quote(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replace(/\p{Cc}|[\u2028\u2029]|<(?=[/!])/gu, found => `\\${found.codePointAt(0)!.toString(16)} `);
  return `"${escaped}"`;
}

export const isFontList = (text: string): boolean => /,\s*(serif|sans-serif|monospace|system-ui|cursive)$/.test(text);

/** Two apostrophes would pass for the quotes of a string. */
const hasApostrophe = (css: string): boolean => /^[^"'(]*\p{L}'/u.test(css);
const fits = (css: string): boolean =>
  css !== '' && !hasApostrophe(css) && findSpill(css.replace(/[\t\n\r]/g, ' ')) === undefined;

/** Files keep CSS in strings too, so only what can't be CSS is quoted. */
export const string: Writer = data => (fits(plain(data)) ? plain(data) : quote(plain(data)));

/** Tokens Studio's text is prose, unless it is one word, a list of fonts or plainly CSS. */
export const text: Writer = data => {
  const isCss = /^\S+$|^["']|\w\(|\d(px|r?em)\b/.test(plain(data)) || isFontList(plain(data));
  return isCss ? string(data) : quote(plain(data));
};

export const content: Writer = data => {
  const written = plain(data);
  const isCss = CSS_WIDE.test(written) || /^(["']|[a-z-]+\(|(none|normal)$|(no-)?(open|close)-quote\b)/.test(written);
  if (isCss && fits(written)) return written;
  // An icon font's code point is written as a CSS escape.
  return /^(\\[\da-f]{1,6})+$/i.test(written) ? `"${written}"` : quote(written);
};

export const asset: Writer = data => {
  const written = plain(data);
  if (CSS_WIDE.test(written) || /^(none$|[a-z-]+\()/i.test(written)) return written;
  return `url(${/^["']/.test(written) ? written : quote(written)})`;
};
