import type { Property } from 'csstype';
import { unexpanded, type Longhands } from './longhands.js';

type Flex = [grow: Property.Flex, shrinkOrBasis?: Property.Flex, basis?: Property.Flex];
type Line = Property.GridArea;

const isFactor = (value: unknown): boolean => typeof value === 'number' && !Number.isNaN(value);
const isSize = (value: unknown): boolean =>
  typeof value === 'string' && /\d[\w%]|^((fit|max|min)-)?content$/.test(value);

function flexParts(values: Flex): unknown[] | undefined {
  const [first, second, third] = values;
  if (values.length === 1) {
    if (first === 'initial') return [0, 1, 'auto'];
    if (first === 'none') return [0, 0, 'auto'];
    if (first === 'auto' || isSize(first)) return [1, 1, first];
    if (isFactor(first)) return [first, 1, 0];
  } else if (values.length === 2) {
    if (isFactor(second)) return [first, second, 0];
    if (isSize(second)) return [first, 1, second];
  } else if (values.length === 3 && isFactor(first) && isFactor(second) && (third === 'auto' || isSize(third))) {
    return values;
  }
}

export function flex(...values: Flex): Longhands<'flexGrow' | 'flexShrink' | 'flexBasis'> {
  const parts = flexParts(values);
  if (!parts) return unexpanded('flex', values);
  const [flexGrow, flexShrink, flexBasis] = parts as [Property.FlexGrow, Property.FlexShrink, Property.FlexBasis];
  return { flexGrow, flexShrink, flexBasis };
}

/** An omitted grid line repeats a named one, and is `auto` otherwise. */
function implied(line: Line): Line {
  const isName =
    typeof line === 'string' && /^(?!\d|(auto|(-moz-)?initial|inherit|revert|unset)$)[\w\\#;-]+$/.test(line);
  return isName ? line : 'auto';
}

/** A `var()` is refused, as it could stand for any number of lines. */
export function gridArea(
  ...lines: [rowStart: Line, columnStart?: Line, rowEnd?: Line, columnEnd?: Line]
): Longhands<`grid${'Row' | 'Column'}${'Start' | 'End'}`> {
  const isLine = (line: unknown): boolean =>
    typeof line === 'string' ? !/var\(.*\)/i.test(line) : line === undefined || typeof line === 'number';
  if (!lines.every(isLine)) return unexpanded('gridArea', lines);
  const [
    gridRowStart = 'auto',
    gridColumnStart = implied(gridRowStart),
    gridRowEnd = implied(gridRowStart),
    gridColumnEnd = implied(gridColumnStart),
  ] = lines;
  return { gridRowStart, gridColumnStart, gridRowEnd, gridColumnEnd };
}
