import type { Longhands, ValueOf } from './longhands.js';

export type Side = 'Top' | 'Right' | 'Bottom' | 'Left';

/** One to four values, clockwise from the top. A missing one repeats its opposite. */
type Clockwise<T> = [top: T, right?: T, bottom?: T, left?: T];

const SIDES: Side[] = ['Top', 'Right', 'Bottom', 'Left'];

function allFour<T>([top, right = top, bottom = top, left = right]: Clockwise<T>): T[] {
  return [top, right, bottom, left];
}

/** A side whose value is empty is left out. */
export function bySide(prefix: string, suffix: string, values: Clockwise<unknown>): object {
  const entries = allFour(values).map((value, i) => [prefix + SIDES[i] + suffix, value]);
  return Object.fromEntries(entries.filter(([, value]) => value || value === 0));
}

export function margin(...values: Clockwise<ValueOf<'margin'>>): Longhands<`margin${Side}`> {
  return bySide('margin', '', values);
}

export function padding(...values: Clockwise<ValueOf<'padding'>>): Longhands<`padding${Side}`> {
  return bySide('padding', '', values);
}

export function borderColor(...values: Clockwise<ValueOf<'borderColor'>>): Longhands<`border${Side}Color`> {
  return bySide('border', 'Color', values);
}

export function borderStyle(...values: Clockwise<ValueOf<'borderStyle'>>): Longhands<`border${Side}Style`> {
  return bySide('border', 'Style', values);
}

export function borderWidth(...values: Clockwise<ValueOf<'borderWidth'>>): Longhands<`border${Side}Width`> {
  return bySide('border', 'Width', values);
}

export function inset(...values: Clockwise<ValueOf<'inset'>>): Longhands<Lowercase<Side>> {
  const [top, right, bottom, left] = allFour(values);
  return { top, right, bottom, left };
}

/** Corners go clockwise from the top left. */
export function borderRadius(
  ...values: Clockwise<ValueOf<'borderRadius'>>
): Longhands<`border${'Top' | 'Bottom'}${'Left' | 'Right'}Radius`> {
  const [borderTopLeftRadius, borderTopRightRadius, borderBottomRightRadius, borderBottomLeftRadius] = allFour(values);
  return { borderBottomRightRadius, borderBottomLeftRadius, borderTopRightRadius, borderTopLeftRadius };
}
