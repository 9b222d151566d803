import type { Longhands, ValueOf } from './longhands.js';

type Edge = 'Start' | 'End';

function pair(first: string, second: string, firstValue: unknown, secondValue = firstValue): object {
  return { [first]: firstValue, [second]: secondValue };
}

/** The column gap comes first, unlike in the `gap` property. */
export function gap(column: ValueOf<'gap'>, row?: ValueOf<'gap'>): Longhands<'columnGap' | 'rowGap'> {
  return pair('columnGap', 'rowGap', column, row);
}

export function overflow(x: ValueOf<'overflow'>, y?: ValueOf<'overflow'>): Longhands<'overflowX' | 'overflowY'> {
  return pair('overflowX', 'overflowY', x, y);
}

export function marginBlock(
  start: ValueOf<'marginBlock'>,
  end?: ValueOf<'marginBlock'>,
): Longhands<`marginBlock${Edge}`> {
  return pair('marginBlockStart', 'marginBlockEnd', start, end);
}

export function marginInline(
  start: ValueOf<'marginInline'>,
  end?: ValueOf<'marginInline'>,
): Longhands<`marginInline${Edge}`> {
  return pair('marginInlineStart', 'marginInlineEnd', start, end);
}

export function paddingBlock(
  start: ValueOf<'paddingBlock'>,
  end?: ValueOf<'paddingBlock'>,
): Longhands<`paddingBlock${Edge}`> {
  return pair('paddingBlockStart', 'paddingBlockEnd', start, end);
}

export function paddingInline(
  start: ValueOf<'paddingInline'>,
  end?: ValueOf<'paddingInline'>,
): Longhands<`paddingInline${Edge}`> {
  return pair('paddingInlineStart', 'paddingInlineEnd', start, end);
}
