import { isFields, type Data, type Fields } from '../tree.js';
import { color } from './color.js';
import { fontFamily, fontWeight, slantOf } from './fonts.js';
import { duration, length, lineHeight } from './measures.js';
import { fieldsOf, mismatch, percent, type Writer } from './mismatch.js';
import { expandRgba, modify } from './modifiers.js';
import { cubicBezier, plain, strokeStyle } from './primitives.js';

/** Tokens Studio writes a field that was left blank as empty text. */
export const filled = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== ''));

const paint = ({ color: base = 'currentcolor', alpha = null }: Fields): string =>
  alpha === null ? color(base) : modify(base, { type: 'alpha', value: alpha }, color);

/** In the older form, a composite may be CSS text. */
const composite =
  (write: Writer): Writer =>
  data =>
    typeof data === 'string' ? expandRgba(plain(data)) : write(isFields(data) ? filled(data) : data);

export const border = composite(data => {
  const fields = fieldsOf(data, [], ['width', 'style', 'color', 'alpha']);
  return `${length(fields.width ?? 'medium')} ${strokeStyle(fields.style ?? 'solid')} ${paint(fields)}`;
});

export const transition = composite(data => {
  const fields = fieldsOf(data, ['duration', 'timingFunction'], ['delay']);
  return `${duration(fields.duration)} ${cubicBezier(fields.timingFunction)} ${duration(fields.delay ?? 0)}`;
});

export const shadow: Writer = composite(data => {
  if (Array.isArray(data)) return data.map(shadow).join(', ') || 'none';
  const offsets = isFields(data) && ('offsetX' in data || 'offsetY' in data) ? ['offsetX', 'offsetY'] : ['x', 'y'];
  const fields = fieldsOf(data, ['color'], [...offsets, 'blur', 'spread', 'inset', 'type', 'alpha', 'blendMode']);
  const { type = 'dropShadow', blendMode = 'normal' } = fields;
  if (!/^((drop|inner)_?shadow|inset)$/i.test(String(type))) mismatch(type, '"dropShadow" or "innerShadow"');
  if (!/^normal$/i.test(String(blendMode))) mismatch(blendMode, '"normal", since CSS has no other blend for a shadow');
  const { inset = /^in/i.test(String(type)) } = fields;
  if (!/^(true|false|inset)$/.test(String(inset))) mismatch(inset, 'true or false');
  const lengths = [...offsets, 'blur', 'spread'].map(key => length(fields[key] ?? 0));
  return `${String(inset) !== 'false' ? 'inset ' : ''}${lengths.join(' ')} ${paint(fields)}`;
});

/** The format gives a gradient no direction, so this is its stops, for use inside `linear-gradient()`. */
export const gradient = composite(data => {
  if (!Array.isArray(data)) mismatch(data, 'a list of stops');
  const stops = data.flat().map(stop => {
    const { color: shade, position } = fieldsOf(stop, ['color', 'position']);
    return `${color(shade)} ${typeof position === 'number' ? percent(Math.min(Math.max(position, 0), 1)) : plain(position)}`;
  });
  return stops.join(', ');
});

export const isFont = (fields: Fields): boolean => 'fontFamily' in fields && 'fontSize' in fields;

/** A value for `font`. */
export const typography = composite(data => {
  if (!isFields(data) || !isFont(data)) mismatch(data, 'an object with fontFamily and fontSize');
  const part = (value: Data | undefined, write: Writer): string[] => (value === undefined ? [] : [write(value)]);
  const size = [length(data.fontSize), ...part(data.lineHeight, lineHeight)].join('/');
  const face = [...part(data.fontStyle ?? slantOf(data.fontWeight), plain), ...part(data.fontWeight, fontWeight)];
  return [...face, size, fontFamily(data.fontFamily)].join(' ');
});
