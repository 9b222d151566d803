import type { Data } from '../tree.js';
import { calculate } from './arithmetic.js';
import { CSS_WIDE, orAsWritten } from './as-written.js';
import { mismatch, type Writer } from './mismatch.js';
import { plain } from './primitives.js';
import { isFontList, quote } from './text.js';

const WEIGHTS = Object.entries({
  100: 'thin hairline',
  200: 'extralight ultralight extraleicht',
  300: 'light leicht',
  350: 'semilight demilight',
  400: 'normal regular book roman buch',
  500: 'medium kraeftig kräftig',
  600: 'semibold demibold demi halbfett',
  700: 'bold dreiviertelfett',
  800: 'extrabold ultrabold fett',
  900: 'black heavy super extrafett',
  950: 'extrablack ultrablack ultra',
});
const SLANT = /(italic|oblique)$/i;
const FAMILY = /\s*(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|var\(.*\))\s*(?=,|$)|[^,]+/g;
const WRITTEN = /^(".*"|'.*'|var\(.*\))$/i;
const IDENTIFIERS = /^-?[a-z_\P{ASCII}][\w\P{ASCII}-]*(\s+-?[a-z_\P{ASCII}][\w\P{ASCII}-]*)*$/iu;

const family = (name: string): string => (/^-?[a-z][\w-]*$/i.test(name) || WRITTEN.test(name) ? name : quote(name));

export const fontFamily: Writer = data => {
  if (Array.isArray(data))
    return data
      .flat()
      .map(plain)
      .map(name => (isFontList(name) ? fontFamily(name) : family(name)))
      .join(', ');
  const text = plain(data);
  if (/^[a-z-]+\(.*\)$/.test(text)) return text;
  if (!text.includes(',')) return text && family(text);
  return text.replace(/,$/, '').replace(FAMILY, found => {
    const name = found.trim();
    if (/^["']|;/.test(name) && !WRITTEN.test(name)) mismatch(data, 'names with commas between them');
    return IDENTIFIERS.test(name) ? found : found.replace(name, () => family(name));
  });
};

/** Figma names a weight and a style at once, as in "Semi Bold Italic". */
export const slantOf = (weight: Data | undefined): string | undefined =>
  typeof weight === 'string' ? SLANT.exec(weight.trim())?.[0].toLowerCase() : undefined;

export const fontWeight: Writer = data => {
  // A variable font's range, as `@font-face` takes it, has two weights.
  if (CSS_WIDE.test(plain(data)) || /^\d+ \d+$/.test(plain(data))) return plain(data);
  const text = plain(data)
    .replace(SLANT, 'normal')
    .replace(/(?<=\S)[ _-]*normal$/i, '');
  const word = text.toLowerCase().replace(/[ _-]/g, '');
  const named = WEIGHTS.find(([, names]) => names.split(' ').includes(word));
  if (named) return named[0];
  const css = /[*/+(-]/.test(text) && /\d/.test(text) ? calculate(text) : text;
  if ((Number(css) >= 1 && Number(css) <= 1000) || /^(bolder|lighter|[\w-]+\(.*\))$/i.test(css)) return css;
  mismatch(data, 'a weight from 1 to 1000, or a name such as "semi-bold"');
};

/** Reads CSS's keywords, and Figma's names for them. */
const keywords = (known: string, figma: Record<string, string>): Writer =>
  orAsWritten(data => {
    const text = plain(data).toLowerCase().replaceAll('_', '-');
    if (Object.hasOwn(figma, text)) return figma[text];
    const words = known.split(' ');
    if (text.includes('(') || text.split(' ').some(word => words.includes(word))) return plain(data);
    mismatch(data, `one of ${words.join(', ')}`);
  });

export const textCase = keywords('none uppercase lowercase capitalize full-width small-caps all-small-caps', {
  original: 'none',
  upper: 'uppercase',
  lower: 'lowercase',
  title: 'capitalize',
  'small-caps': 'small-caps',
  'small-caps-forced': 'all-small-caps',
});

export const textDecoration = keywords('none underline overline line-through', { strikethrough: 'line-through' });
