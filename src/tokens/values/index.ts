import { warn } from '../problem.js';
import { reject, type Token } from '../token.js';
import { isFields, type Data } from '../tree.js';
import { calculate, itemsOf } from './arithmetic.js';
import { doubts } from './as-written.js';
import { color } from './color.js';
import { border, gradient, shadow, transition, typography } from './composites.js';
import { fontFamily, fontWeight, textCase, textDecoration } from './fonts.js';
import { dimension, duration, letterSpacing, lineHeight, number } from './measures.js';
import { Mismatch, type Writer } from './mismatch.js';
import { expandRgba, modify } from './modifiers.js';
import { cubicBezier, plain, strokeStyle } from './primitives.js';
import { findSpill } from './spill.js';
import { asset, content, isFontList, string, text } from './text.js';

/** With no type, `1 / 3` may be a grid's lines and `2024-01` a date, so only this is taken for arithmetic. */
const ARITHMETIC = /[*^]|\s[+-]\s|\b(roundTo|round|floor|ceil)\(|^--\d|\d[a-z]+ \/ [\d.]+$/;

const untyped: Writer = data => {
  if (isFields(data) && 'colorSpace' in data) return color(data);
  if (isFields(data) && 'unit' in data) return dimension(data);
  const css = plain(data);
  if (isFontList(css) && /^[^"'\d][^"]*\p{L}'\p{L}/u.test(css)) return fontFamily(css);
  if (/^[^(]*\p{L}'\p{L}/u.test(css)) return string(css);
  const isArithmetic = ARITHMETIC.test(css) && itemsOf(css, '')?.every(item => !/^[a-z][^(]*$/i.test(item.text));
  return isArithmetic ? calculate(css) : expandRgba(css);
};

const ratio: Writer = data => (/^[\d. ]+\/[\d. ]+$/.test(String(data)) ? plain(data) : number(data));
const rem: Writer = data => `${Number(data)}rem`;
const other: Writer = data => (typeof data === 'string' ? string(untyped(data)) : untyped(data));

const MEASURES = { dimension, duration, letterSpacing, lineHeight, number, ratio, rem };
const TEXTS = { asset, content, fontFamily, fontWeight, other, string, text, textCase, textDecoration };
const OTHERS = { border, color, cubicBezier, gradient, shadow, strokeStyle, transition, typography };
const WRITERS = new Map<string | undefined, Writer>(Object.entries({ ...MEASURES, ...TEXTS, ...OTHERS }));

function reading<T>(token: Token, read: () => T): T {
  try {
    doubts.length = 0;
    const result = read();
    for (const { found, expected } of doubts) {
      const summary = `\`${token.path}\` has ${JSON.stringify(found)}, which burin can't judge, and so writes as it is.`;
      const hint = `If it is not CSS, write ${expected}.`;
      warn(`value ${String(found)}`, { code: 'token-value', place: token.place, summary, hint });
    }
    return result;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const found = typeof error.found === 'number' ? error.found : JSON.stringify(error.found ?? null);
    const reason = `has ${found}, which burin can't read in a ${token.type ?? 'plain'} token.`;
    reject('token-value', token, reason, `Write ${error.expected}.`);
  }
}

/** A colour token's value after `modifiers`, whose aliases are resolved. */
export const modified = (token: Token, modifiers: Data[]): Data =>
  reading(token, () => modifiers.reduce<Data>((base, modifier) => modify(base, modifier, color), token.value));

/** The CSS for a token whose aliases are resolved. It is sure to stay within one declaration. */
export function cssValue(token: Token): string {
  const write = token.isAsWritten ? plain : (WRITERS.get(token.type) ?? untyped);
  const css = reading(token, () => write(token.value)).replace(/ *[\t\n\r][\t\n\r ]*/g, ' ');
  if (css === '') reject('token-value', token, 'has an empty value.', 'Give it a value, or remove it.');
  const spill = findSpill(css);
  if (spill !== undefined) {
    const reason = `has ${JSON.stringify(spill)} in its value, which could spill out of its CSS declaration.`;
    reject('token-value', token, reason, 'Write one CSS value, with its quotes and brackets closed.');
  }
  return css;
}
