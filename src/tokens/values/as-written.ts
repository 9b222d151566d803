import valueParser from 'postcss-value-parser';
import { Mismatch, type Writer } from './mismatch.js';

let known: { keywords: Set<string>; units: Set<string> } | undefined;

function vocabulary(): NonNullable<typeof known> {
  const { lexer } = require('css-tree') as { lexer: { dump(): Record<string, Record<string, string | string[]>> } };
  const { properties, types, units } = lexer.dump();
  const grammar = [properties, types].flatMap(Object.values).join(' ').toLowerCase();
  return {
    keywords: new Set(grammar.replace(/<[^>]*>/g, ' ').match(/[a-z-][\w-]*/g)),
    units: new Set(['', '%', ...Object.values(units).flat()]),
  };
}

export const CSS_WIDE = /^(inherit|initial|unset|revert(-layer)?)$/i;

/** Whether a text consists of CSS's keywords, measures, functions and separators. */
function isCss(text: string): boolean {
  const { keywords, units } = (known ??= vocabulary());
  const withoutLineNames = text.replace(/\[[\w\s-]*\]/g, ' ');
  return valueParser(withoutLineNames).nodes.every(({ type, value }) => {
    const word = value.toLowerCase();
    if (type === 'function') return word === 'var' || word === 'env' || keywords.has(word);
    const measure = type === 'word' && valueParser.unit(word);
    return type !== 'word' || (measure ? units.has(measure.unit) : keywords.has(word) || /^#[\da-f]{3,8}$/.test(word));
  });
}

/** The texts that were let through unjudged, for the writer of the token to take and report. */
export const doubts: Mismatch[] = [];

/** Lets a text through that `write` can't read. CSS has more values than any one type, and gains new ones. */
export const orAsWritten =
  (write: Writer): Writer =>
  data => {
    const text = typeof data === 'string' ? data.trim() : '';
    if (CSS_WIDE.test(text)) return text;
    try {
      return write(data);
    } catch (error) {
      // A decimal comma, or a space before the unit, is surely a slip.
      const isSlip = /^-?\d+(,\d+[a-z%]|\s+(px|r?em|m?s)\b)/.test(text);
      if (!(error instanceof Mismatch) || text === '' || isSlip || error.found !== data) throw error;
      if (text.length > 1000 || !isCss(text)) doubts.push(error);
      return text;
    }
  };
