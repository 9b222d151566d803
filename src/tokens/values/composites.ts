import type { Token } from '../token.js';
import { isFields, type Data } from '../tree.js';
import { color } from './color.js';
import { fieldsOf, mismatch, percent, type Writer } from './mismatch.js';
import { cubicBezier, duration, fontFamily, fontWeight, length, plain, strokeStyle } from './primitives.js';

const TYPOGRAPHY_TYPES = new Map([
  ['fontFamily', 'fontFamily'],
  ['fontSize', 'dimension'],
  ['fontWeight', 'fontWeight'],
  ['letterSpacing', 'dimension'],
]);

/** In the older form, a composite may be CSS text. */
const composite =
  (write: Writer): Writer =>
  data =>
    typeof data === 'string' ? plain(data) : write(data);

export const border = composite(data => {
  const fields = fieldsOf(data, ['width', 'style', 'color']);
  return `${length(fields.width)} ${strokeStyle(fields.style)} ${color(fields.color)}`;
});

export const transition = composite(data => {
  const fields = fieldsOf(data, ['duration', 'timingFunction'], ['delay']);
  return `${duration(fields.duration)} ${cubicBezier(fields.timingFunction)} ${duration(fields.delay ?? 0)}`;
});

export const shadow: Writer = composite(data => {
  if (Array.isArray(data)) return data.map(shadow).join(', ') || 'none';
  const offsets = isFields(data) && 'x' in data ? ['x', 'y'] : ['offsetX', 'offsetY'];
  const fields = fieldsOf(data, ['color', ...offsets], ['blur', 'spread', 'inset']);
  const { inset = false } = fields;
  if (!/^(true|false)$/.test(String(inset))) mismatch(inset, 'true or false');
  const lengths = [...offsets, 'blur', 'spread'].map(key => length(fields[key] ?? 0));
  return `${String(inset) === 'true' ? 'inset ' : ''}${lengths.join(' ')} ${color(fields.color)}`;
});

/** The format gives a gradient no direction, so this is its stops, for use inside `linear-gradient()`. */
export const gradient = composite(data => {
  if (!Array.isArray(data)) mismatch(data, 'a list of stops');
  const stops = data.flat().map(stop => {
    const { color: paint, position } = fieldsOf(stop, ['color', 'position']);
    return `${color(paint)} ${typeof position === 'number' ? percent(Math.min(Math.max(position, 0), 1)) : plain(position)}`;
  });
  return stops.join(', ');
});

const lineHeight: Writer = data => (isFields(data) ? length(data) : plain(data));

/** A value for `font`. */
export const typography = composite(data => {
  if (!isFields(data) || !('fontFamily' in data && 'fontSize' in data))
    mismatch(data, 'an object with fontFamily and fontSize');
  const part = (value: Data | undefined, write: Writer): string[] => (value === undefined ? [] : [write(value)]);
  const size = [length(data.fontSize), ...part(data.lineHeight, lineHeight)].join('/');
  const face = [...part(data.fontStyle, plain), ...part(data.fontWeight, fontWeight)];
  return [...face, size, fontFamily(data.fontFamily)].join(' ');
});

/** `font` can't hold letter spacing, so each field of a typography is a token too. */
export function partsOf(token: Token): Token[] {
  if (token.type !== 'typography' || !isFields(token.value)) return [];
  return Object.entries(token.value).map(([key, value = null]) => ({
    ...token,
    path: `${token.path.replace(/\.\$root$/, '')}.${key}`,
    value,
    type: TYPOGRAPHY_TYPES.get(key) ?? (isFields(value) ? 'dimension' : undefined),
  }));
}
