import { converter, formatCss, formatHex, interpolate, parse, type Color } from 'culori';
import valueParser from 'postcss-value-parser';
import { isFields, type Data } from '../tree.js';
import { calculate } from './arithmetic.js';
import { mismatch, type Writer } from './mismatch.js';
import { plain } from './primitives.js';

const MODES = { srgb: 'rgb', hsl: 'hsl', lch: 'lch', p3: 'p3' } as const;
type Mode = (typeof MODES)[keyof typeof MODES];

const clamp = (share: number): number => Math.min(Math.max(share, 0), 1);
const tidy = (number: string | number): string => String(Number(Number(number).toFixed(5)));
const read = (css: string): Color | undefined => parse(css.toLowerCase());

function shareOf(data: Data | undefined): number {
  const css = calculate(plain(data));
  const share = css.endsWith('%') ? Number(css.slice(0, -1)) / 100 : Number(css);
  return css !== '' && share >= 0 && share <= 1 ? share : mismatch(data, 'an amount from 0 to 1, or a percentage');
}

function print(color: Color): string {
  const { alpha = 1 } = color;
  if (!['rgb', 'hsl', 'hwb'].includes(color.mode)) return formatCss(color).replace(/-?\d+\.\d+(e-\d+)?/g, tidy);
  const hex = formatHex(color);
  return alpha === 1 ? hex : `rgba(${Buffer.from(hex.slice(1), 'hex').join(', ')}, ${tidy(alpha)})`;
}

function withAlpha(css: string, alpha: number): string {
  const color = read(css);
  if (color) return (color.alpha ?? 1) === alpha ? css : print({ ...color, alpha });
  if (!/^(currentcolor$|(var|color-mix|light-dark)\()|\b(var\(|from )/i.test(css) || /gradient\(/.test(css)) {
    mismatch(css, 'one colour, such as "#0f6cbd"');
  }
  return `rgb(from ${css} r g b / ${tidy(alpha)})`;
}

/** Moves a colour a share of the way to white (1) or black (0). */
function shade(base: Color, mode: Mode, end: 0 | 1, share: number): Color {
  const move = (from: number, to: number): number => from + (to - from) * share;
  const color = converter(mode)(base);
  if (color.mode === 'hsl') return { ...color, l: move(color.l, end) };
  if (color.mode === 'lch') return { ...color, l: move(color.l, end * 100), c: move(color.c, 0) };
  const [r, g, b] = [color.r, color.g, color.b].map(channel => clamp(move(channel, end)));
  return { ...color, r, g, b };
}

/** Applies a modifier in Tokens Studio's form. `write` gives a colour's CSS. */
export function modify(base: Data, modifier: Data, write: Writer): string {
  if (!isFields(modifier)) mismatch(modifier, 'a modifier with type, value and space');
  const { type, value, space = 'srgb' } = modifier;
  // An alias to one of Figma's opacities has been scaled already, if its scopes say what it is.
  const share = shareOf(modifier.isPercent && Number(value) > 1 ? `${String(value)}%` : value);
  if (type === 'alpha') return withAlpha(write(base), share);
  if (!Object.hasOwn(MODES, String(space))) mismatch(space, `one of ${Object.keys(MODES).join(', ')}`);
  const mode = MODES[space as keyof typeof MODES];
  const known = (data: Data | undefined): Color =>
    read(write(data)) ?? mismatch(data, 'one colour that is known before the page loads, such as "#0f6cbd"');
  let result: Color;
  if (type === 'mix') result = interpolate([known(base), known(modifier.color)], mode)(share);
  else if (type === 'lighten' || type === 'darken') result = shade(known(base), mode, type === 'darken' ? 0 : 1, share);
  else mismatch(type, 'one of lighten, darken, mix, alpha');
  return print(modifier.format === 'hex' ? converter('rgb')(result) : result);
}

/** Rewrites each `rgba(colour, alpha)`, which design tools take and CSS doesn't. */
export function expandRgba(css: string): string {
  if (!/rgba?\(/i.test(css)) return css;
  return valueParser.stringify(valueParser(css).nodes, node => {
    if (node.type !== 'function' || !/^rgba?$/i.test(node.value) || node.unclosed) return undefined;
    const comma = node.nodes.findIndex(({ type, value }) => type === 'div' && value === ',');
    if (comma !== 1) return undefined;
    const [first, rest] = [node.nodes.slice(0, 1), node.nodes.slice(2)].map(nodes => valueParser.stringify(nodes));
    const base = expandRgba(first);
    const isColor = !/^[\d.]/.test(base) && (read(base) || /^(#|currentcolor)/i.test(base));
    return isColor ? withAlpha(base, shareOf(rest)) : undefined;
  });
}
