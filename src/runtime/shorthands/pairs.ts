import type { Longhands, ValueOf } from './longhands.js';

type Axis = `${'margin' | 'padding'}${'Block' | 'Inline'}`;

/** The column gap comes first, unlike in the `gap` property. */
export function gap(column: ValueOf<'gap'>, row: ValueOf<'gap'> = column): Longhands<'columnGap' | 'rowGap'> {
  return { columnGap: column, rowGap: row };
}

export function overflow(x: ValueOf<'overflow'>, y: ValueOf<'overflow'> = x): Longhands<'overflowX' | 'overflowY'> {
  return { overflowX: x, overflowY: y } as object;
}

export function startAndEnd<Name extends Axis>(
  name: Name,
): (start: ValueOf<Name>, end?: ValueOf<Name>) => Longhands<`${Name}${'Start' | 'End'}`> {
  return (start, end = start) => ({ [name + 'Start']: start, [name + 'End']: end }) as never;
}
