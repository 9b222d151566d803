import type { Longhands, Property, ValueOf } from './longhands.js';

export type Side = 'Top' | 'Right' | 'Bottom' | 'Left';

/** One to four values, clockwise from the top. A missing one repeats its opposite. */
type Clockwise<T> = [top: T, right?: T, bottom?: T, left?: T];

type Join<Prefix extends string, Suffix extends string> = Extract<`${Prefix}${Suffix}`, Property>;

const SIDES: Side[] = ['Top', 'Right', 'Bottom', 'Left'];

function allFour<T>([top, right = top, bottom = top, left = right]: Clockwise<T>): T[] {
  return [top, right, bottom, left];
}

/** A side whose value is empty is left out. */
export function bySide(prefix: string, suffix: string, values: Clockwise<unknown>): object {
  const entries = allFour(values).map((value, i) => [prefix + SIDES[i] + suffix, value]);
  return Object.fromEntries(entries.filter(([, value]) => value || value === 0));
}

export function fourSides<Prefix extends string, Suffix extends string>(
  prefix: Prefix,
  suffix: Suffix,
): (...values: Clockwise<ValueOf<Join<Prefix, Suffix>>>) => Longhands<Join<Prefix, `${Side}${Suffix}`>> {
  return (...values) => bySide(prefix, suffix, values) as never;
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
