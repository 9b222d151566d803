import { warn } from '../problem.js';
import type { Token } from '../token.js';
import { isFields, type Data } from '../tree.js';
import { LEAST_PIXELS } from './measures.js';
import { NUMERIC } from './primitives.js';

/** Tokens Studio's and Style Dictionary's names for each type. */
const SYNONYMS = new Map(
  Object.entries({
    dimension:
      'sizing spacing size space borderRadius borderWidth fontSize fontSizes paragraphSpacing paragraphIndent backgroundBlur',
    duration: 'time',
    fontFamily: 'fontFamilies',
    fontWeight: 'fontWeights',
    lineHeight: 'lineHeights',
    number: 'opacity',
    shadow: 'boxShadow',
  }).flatMap(([type, names]) => names.split(' ').map(name => [name, type])),
);
const LENGTH = /radius|width|height|size|padding|margin|spacing|gap|thickness|offset|blur|spread/i;
const RATIO = /\b(ratios?|aspect|multipliers?|factors?)\b/;

export const canonicalType = (type: string): string => SYNONYMS.get(type) ?? type;

export const isStudioType = (type = ''): boolean => SYNONYMS.has(type);

/** A group's `type`, unlike its `$type`, may be just a note. */
export const isTypeName = (name: unknown): name is string =>
  typeof name === 'string' &&
  (SYNONYMS.has(name) ||
    /^(color|dimension|typography|border|composition|letterSpacing|text(Case|Decoration))$/.test(name));

const wordsOf = (key: string): string =>
  key
    .replace(/(?<=[a-z])(?=[A-Z\d])|[_-]/g, ' ')
    .toLowerCase()
    .trim();

/** What a number means follows from the innermost key that tells. */
function meaningOf(path: string): string | undefined {
  const keys = path.replace(/(?<=(font|text|typography)\.line)\.(?=height)/i, '-').split('.');
  for (const key of keys.reverse()) {
    const words = wordsOf(key);
    if (/weight|opacity|z-?index/i.test(key)) return 'number';
    if (/duration|delay/i.test(key)) return 'duration';
    if (/\bline ?heights?\b/.test(words)) return 'lineHeight';
    if (/\bletter ?spacings?\b/.test(words)) return 'letterSpacing';
    if (RATIO.test(words)) return 'ratio';
    if (LENGTH.test(key)) return 'dimension';
  }
  return undefined;
}

/** Fluent's form and Style Dictionary 3 have no types. */
function inferType({ path, category }: Token, value: Data): string | undefined {
  const [first] = Array.isArray(value) ? value : [value];
  if (isFields(first)) {
    if ('stops' in first || 'r' in first || 'h' in first) return 'color';
    return 'blur' in first ? 'shadow' : 'fontSize' in first ? 'typography' : undefined;
  }
  if (category === 'content' || category === 'asset') return category;
  if (typeof first === 'string' && (!NUMERIC.test(first) || Number(first) === 0)) {
    return /famil(y|ies)/i.test(path) && (Array.isArray(value) || /\w'\w| \d/.test(first)) ? 'fontFamily' : undefined;
  }
  if (typeof first !== 'number' && typeof first !== 'string') return undefined;
  const kind = category ?? path.split('.')[0];
  const meaning = meaningOf(path) ?? (kind === 'time' ? 'duration' : kind === 'size' ? 'dimension' : undefined);
  if (meaning !== 'dimension' || Array.isArray(value)) return meaning;
  const number = Number(first);
  if (/scale$/i.test(path) && !Number.isInteger(number)) return 'ratio';
  // Style Dictionary's sizes of fonts are in rem.
  return /^size\.font\./.test(path) && number > 0 && number < LEAST_PIXELS ? 'rem' : meaning;
}

/** The type that writes a token, given its resolved value and the type of what it is an alias of. */
export function typeOf(token: Token, value: Data, targetType?: string): string | undefined {
  const declared = token.type ?? targetType ?? token.groupType;
  if (declared === undefined) return token.isFluent || token.target !== undefined ? inferType(token, value) : undefined;
  const type = canonicalType(declared);
  const meaning = meaningOf(token.path);
  if (type === 'number' && meaning === 'ratio') return meaning;
  if (type !== 'dimension' || Array.isArray(value)) return type;
  // Tokens Studio has one type for all sizes, so there the name tells more. A `$type` of `dimension` means a length.
  if (declared === type && !token.isFluent) {
    if (meaning === 'lineHeight' && NUMERIC.test(String(value)) && Number(value) > 0 && Number(value) < LEAST_PIXELS) {
      const summary = `\`${token.path}\` is a dimension, so ${String(value)} becomes ${String(value)}px.`;
      const hint = 'If it is a ratio, give it the `$type` "number". If not, write its unit.';
      warn(summary, { code: 'token-value', place: token.place, summary, hint });
    }
    return type;
  }
  if (/\bratio$/.test(wordsOf(token.path))) return 'ratio';
  return meaning === 'lineHeight' || meaning === 'letterSpacing' ? meaning : type;
}
