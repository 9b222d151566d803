import { isFields } from '../tree.js';
import { fieldsOf, mismatch, type Writer } from './mismatch.js';

export const NUMERIC = /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/;
const WEIGHTS = [
  'thin hairline',
  'extralight ultralight',
  'light',
  'normal regular book',
  'medium',
  'semibold demibold',
  'bold',
  'extrabold ultrabold',
  'black heavy',
];

export const plain: Writer = data => {
  if (typeof data === 'string') return data.trim();
  if (typeof data === 'boolean' || Number.isFinite(data)) return String(data);
  mismatch(data, 'text or a number, or a `$type` that says what it is');
};

const measure =
  (defaultUnit: string): Writer =>
  data => {
    if (isFields(data)) {
      const { value, unit } = fieldsOf(data, ['value', 'unit']);
      if (!NUMERIC.test(String(value))) mismatch(value, 'a number');
      if (typeof unit !== 'string' || !/^([a-z]+|%)$/i.test(unit)) mismatch(unit, `a unit, such as "${defaultUnit}"`);
      return `${Number(value)}${unit.toLowerCase()}`;
    }
    if (typeof data !== 'string' && typeof data !== 'number') mismatch(data, `a measure, such as "4${defaultUnit}"`);
    if (/^\s*-?\d+(,\d|\s+(px|r?em|m?s)\b)/.test(String(data)))
      mismatch(data, `a measure, such as "1.5${defaultUnit}"`);
    return NUMERIC.test(String(data)) ? `${Number(data)}${defaultUnit}` : plain(data);
  };

export const duration = measure('ms');
export const length = measure('px');
export const dimension: Writer = data => (Array.isArray(data) ? data.map(length).join(' ') : length(data));

export const fontFamily: Writer = data => {
  const quoted = (name: string): string =>
    /^(-?[a-z][\w-]*|".*"|'.*'|var\(.*\))$/i.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
  if (Array.isArray(data)) return data.flat().map(plain).map(quoted).join(', ');
  const text = plain(data);
  return /[,"']/.test(text) ? text : quoted(text);
};

export const fontWeight: Writer = data => {
  const text = plain(data);
  const word = text.toLowerCase().replace(/[ -]/g, '');
  if (word === 'extrablack' || word === 'ultrablack') return '950';
  const index = WEIGHTS.findIndex(names => names.split(' ').includes(word));
  if (index >= 0) return String((index + 1) * 100);
  if ((Number(text) >= 1 && Number(text) <= 1000) || /^(bolder|lighter|\w+\(.*\))$/.test(text)) return text;
  mismatch(data, 'a weight from 1 to 1000, or a name such as "semi-bold"');
};

export const cubicBezier: Writer = data => {
  if (typeof data === 'string') return plain(data);
  if (!Array.isArray(data) || data.length !== 4 || !data.every(n => NUMERIC.test(String(n))))
    mismatch(data, 'four numbers');
  return `cubic-bezier(${data.join(', ')})`;
};

/** CSS can't set a border's dashes, so the format allows `dashed` in their place. */
export const strokeStyle: Writer = data => {
  if (!isFields(data)) return plain(data);
  fieldsOf(data, ['dashArray'], ['lineCap']);
  return 'dashed';
};
