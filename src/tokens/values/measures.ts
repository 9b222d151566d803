import { isFields } from '../tree.js';
import { calculate, cssOf, itemsOf } from './arithmetic.js';
import { orAsWritten } from './as-written.js';
import { fieldsOf, mismatch, type Writer } from './mismatch.js';
import { NUMERIC, plain } from './primitives.js';

const LENGTH_UNIT = /^(px|r?(em|ex|ch|cap|ic|lh)|[sld]?v(w|h|i|b|min|max)|cq(w|h|i|b|min|max)|cm|mm|q|in|pt|pc|fr|%)$/;
/** Design tools have no type for angles and the like, so these pass as dimensions too. */
const OTHER_UNIT = /^(m?s|deg|g?rad|turn|dpi|dpcm|dppx|x)$/;
const KEYWORD =
  /^(auto|none|normal|inset|thin|medium|thick|stretch|cover|contain|(min|max|fit)-content|(x+-)?(small|large)r?|smaller|inherit|initial|unset|revert(-layer)?)$/i;
/** The two radii of an elliptical corner. */
const RADII = /^(([\d.]+[a-z%]+|0)\s*){1,4}\/(\s*([\d.]+[a-z%]+|0)){1,4}$/i;
/** No text is this small in pixels, and no line is this many times as high as its text. */
export const LEAST_PIXELS = 4;

const measure =
  (bareUnit: string): Writer =>
  data => {
    const expected = `a measure, such as "1.5${bareUnit}", or arithmetic that gives one`;
    if (isFields(data)) {
      const { value, unit } = fieldsOf(data, ['value', 'unit']);
      if (!NUMERIC.test(String(value))) mismatch(value, 'a number');
      if (unit === '' && Number(value) === 0) return `0${bareUnit}`;
      if (typeof unit !== 'string' || !/^([a-z]+|%)$/i.test(unit)) mismatch(unit, `a unit, such as "${bareUnit}"`);
      return orAsWritten(measure(bareUnit))(`${Number(value)}${unit.toLowerCase()}`);
    }
    if (typeof data !== 'string' && typeof data !== 'number') mismatch(data, expected);
    if (NUMERIC.test(String(data))) return `${Number(data)}${bareUnit}`;
    const parts = (itemsOf(plain(data), bareUnit) ?? mismatch(data, expected)).map(({ text, term }) => {
      const css = term ? cssOf(term, bareUnit) : text;
      if (css.includes('(') || KEYWORD.test(css) || css === '0') return css;
      const [, number, unit] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(.*)$/i.exec(css) ?? mismatch(data, expected);
      // Android's density-independent pixels are the pixels of CSS.
      if (/^(dp|sp|)$/.test(unit)) return `${number}${bareUnit}`;
      return [LENGTH_UNIT, OTHER_UNIT].some(units => units.test(unit.toLowerCase())) ? css : mismatch(data, expected);
    });
    return parts.join(' ');
  };

export const length = orAsWritten(measure('px'));

export const duration = orAsWritten(measure('ms'));

export const dimension: Writer = data => {
  if (Array.isArray(data)) return data.map(length).join(' ');
  return typeof data === 'string' && data.length < 100 && RADII.test(data.trim()) ? data.trim() : length(data);
};

export const number = orAsWritten(data => {
  const css = isFields(data) ? length(data) : calculate(typeof data === 'string' ? data : plain(data));
  return /\d|\(/.test(css) || KEYWORD.test(css) ? css : mismatch(data, 'a number');
});

export const lineHeight: Writer = data => {
  if (isFields(data) && 'ratio' in data) return number(data.ratio);
  const css = number(data);
  if (/^auto$/i.test(css)) return 'normal';
  return NUMERIC.test(css) && Number(css) < LEAST_PIXELS ? css : length(css);
};

/** A percentage is of the font's size. */
export const letterSpacing: Writer = data =>
  length(data).replace(/^([+-]?[\d.]+)%$/, (_, share) => `${Number((share / 100).toPrecision(12))}em`);
