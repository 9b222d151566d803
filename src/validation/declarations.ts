import valueParser from 'postcss-value-parser';
import { grammar } from './grammar.js';
import { isVendors, meantBy, suggest, type Mistake } from './mistake.js';

const DROPPED = 'A browser drops the declaration.';

export function checkProperty(property: string): Mistake | undefined {
  const { properties } = grammar();
  if (property.startsWith('-') || properties.includes(property.toLowerCase())) return undefined;
  const summary = `\`${property}\` is not a CSS property.`;
  return { word: property, summary, hint: suggest(meantBy(property, properties), DROPPED) };
}

/** The words and functions of a value, at any depth. Those of a URL don't count. */
function partsOf(value: string): { words: string[]; functions: string[] } {
  const parts = { words: [] as string[], functions: [] as string[] };
  valueParser(value).walk(({ type, value: text }) => {
    if (type === 'word') parts.words.push(text);
    if (type === 'function' && text) parts.functions.push(text.toLowerCase());
    return !(type === 'function' && /^url$/i.test(text));
  });
  return parts;
}

export function checkUnit(word: string): Mistake | undefined {
  const { units } = grammar();
  const { unit = '' } = valueParser.unit(word) || {};
  if (!/^[a-z]+$/i.test(unit) || units.includes(unit.toLowerCase())) return undefined;
  return {
    word,
    summary: `\`${unit}\` is not a CSS unit.`,
    hint: suggest(meantBy(unit, units.toSorted(byUse)), DROPPED),
  };
}

const byUse = (a: string, b: string): number => +/^(px|r?em|m?s|deg)$/.test(b) - +/^(px|r?em|m?s|deg)$/.test(a);

function hintFor(property: string, value: string, words: string[]): string {
  const { lexer, keywordsOf } = grammar();
  const isValid = (text: string): boolean => !lexer.matchProperty(property, text).error;
  if (property === 'content' && !/["']/.test(value)) return `Text needs quotes of its own: '"${value}"'.`;
  const withUnit = (unit: string): string => value.replace(/(?<=^|\s)(?!0(\s|$))-?[\d.]+(?=$|\s)/g, `$&${unit}`);
  const fixed = ['px', 'ms', 'deg'].map(withUnit).find(isValid);
  if (fixed) return `burin adds no unit to a number. Did you mean \`${fixed}\`?`;
  const keywords = keywordsOf(property);
  const unknown = words.find(word => /^[a-z]/i.test(word) && !keywords.includes(word));
  return suggest(unknown && meantBy(unknown, keywords), DROPPED);
}

/** A value with a `var()` is known only in the browser, so only its own words are judged. */
export function checkValue(property: string, value: string): Mistake | undefined {
  const { lexer, functions: known } = grammar();
  const { words, functions } = partsOf(value);
  if (functions.includes('-var')) {
    return {
      word: property,
      summary: 'A minus sign before `var()` is not valid CSS.',
      hint: 'Write `calc(-1 * var(…))`.',
    };
  }
  if (property.startsWith('-')) return undefined;
  const wrongUnit = words.map(checkUnit).find(Boolean);
  if (wrongUnit) return wrongUnit;
  const glued = /\bvar\([^()]*\)(px|r?em|m?s|deg|%)/.exec(value);
  if (glued) {
    return {
      word: property,
      summary: "A unit can't be joined to `var()`.",
      hint: `Write \`calc(var(…) * 1${glued[1]})\`.`,
    };
  }
  const isLate = (name: string): boolean => /^(var|env|attr|if|inherit|--.*)$/.test(name);
  for (const name of functions.filter(item => !isLate(item) && !isVendors(item) && !known.includes(item))) {
    // One that is like no known function may be newer than the grammar.
    const meant = meantBy(name, [...known, 'var', 'env']);
    return meant
      ? { word: name, summary: `\`${name}()\` is not a CSS function.`, hint: suggest(meant, '') }
      : undefined;
  }
  if (functions.some(isLate) || [...words, ...functions].some(isVendors)) return undefined;
  if (lexer.matchProperty(property, value).error?.name !== 'SyntaxMatchError') return undefined;
  const summary = `\`${value}\` is not a value of \`${property}\`.`;
  return { word: property, summary, hint: hintFor(property, value, words) };
}
