import { colorsNamed } from 'culori';
import { isFields, type Data, type Fields } from '../tree.js';
import { orAsWritten } from './as-written.js';
import { fluentGradient } from './fluent.js';
import { fieldsOf, mismatch, type Writer } from './mismatch.js';
import { expandRgba } from './modifiers.js';
import { NUMERIC } from './primitives.js';

const FUNCTIONS = ['hsl', 'hwb', 'lab', 'lch', 'oklab', 'oklch'];
const PREDEFINED = ['srgb', 'srgb-linear', 'display-p3', 'a98-rgb', 'prophoto-rgb', 'rec2020', 'xyz-d65', 'xyz-d50'];
const SPACES = [...PREDEFINED, ...FUNCTIONS];
const CSS_COLOR = /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z-]+\([^]*\))$/i;
const KEYWORD = /^(transparent|currentcolor|none|inherit|initial|unset|revert)$/i;
/** The system's colours, old and new, by how their names start. */
const SYSTEM =
  /^(accent|active|appworkspace|background|button|canvas|caption|field|graytext|highlight|hotlight|inactive|info|link|mark|menu|scrollbar|selecteditem|threed|visited|window)[a-z]*$/i;

const isColor = (text: string): boolean =>
  Object.hasOwn(colorsNamed, text.toLowerCase()) || [CSS_COLOR, KEYWORD, SYSTEM].some(form => form.test(text));

const asNumber = (data: Data): Data => (typeof data === 'string' && NUMERIC.test(data) ? Number(data) : data);
const isByte = (part: unknown): part is number =>
  typeof part === 'number' && part >= 0 && part <= 1 && Math.abs(part * 255 - Math.round(part * 255)) < 0.15;
const isComponent = (part: Data): boolean => typeof part === 'number' || part === 'none';
const hexOf = (parts: number[]): string => `#${Buffer.from(parts.map(part => Math.round(part * 255))).toString('hex')}`;

/** Style Dictionary's `{ r, g, b }` and `{ h, s, l }`. Channels that are all at most 1 are fractions. */
function channels(data: Fields): string {
  const keys = 'r' in data ? ['r', 'g', 'b'] : ['h', 's', 'l'];
  const { a: alpha, ...fields } = fieldsOf(data, keys, ['a']);
  const parts = keys.map(key => parseFloat(String(fields[key])));
  if (parts.some(Number.isNaN)) mismatch(data, 'a number for each channel');
  if ('r' in data) {
    const most = parts.every(part => part <= 1) ? 1 : 255;
    return color({ colorSpace: 'srgb', components: parts.map(part => part / most), alpha });
  }
  const [hue, ...shares] = parts;
  const scale = shares.every(part => part <= 1) ? 100 : 1;
  return color({ colorSpace: 'hsl', components: [hue, ...shares.map(part => part * scale)], alpha });
}

export const color: Writer = orAsWritten(data => {
  if (typeof data === 'string' && isColor(data.trim())) return expandRgba(data.trim());
  if (!isFields(data)) mismatch(data, 'a colour, such as "#0f6cbd"');
  if ('stops' in data) return fluentGradient(data, color);
  if ('r' in data || 'h' in data) return channels(data);
  const { colorSpace, ...fields } = fieldsOf(data, ['colorSpace', 'components'], ['alpha', 'hex']);
  const components = Array.isArray(fields.components) ? fields.components.map(asNumber) : fields.components;
  const alpha = asNumber(fields.alpha ?? 1);
  const space = String(colorSpace).toLowerCase();
  if (!SPACES.includes(space)) mismatch(colorSpace, `one of ${SPACES.join(', ')}`);
  if (!Array.isArray(components) || components.length !== 3 || !components.every(isComponent)) {
    mismatch(components, 'three components, each a number or "none"');
  }
  if (typeof alpha !== 'number' || alpha < 0 || alpha > 1) mismatch(alpha, 'an alpha from 0 to 1');
  if (space === 'srgb' && components.some(part => Number(part) > 1)) mismatch(components, 'components from 0 to 1');
  if (space === 'srgb' && alpha === 1 && components.every(isByte)) return hexOf(components);
  const hasPercents = space === 'hsl' || space === 'hwb';
  const parts = components.map((part, i) => (hasPercents && i > 0 && part !== 'none' ? `${part}%` : part));
  const body = `${parts.join(' ')}${alpha === 1 ? '' : ` / ${alpha}`}`;
  return FUNCTIONS.includes(space) ? `${space}(${body})` : `color(${space} ${body})`;
});
