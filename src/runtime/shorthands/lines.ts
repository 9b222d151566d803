import { leading, type Longhands, type ValueOf } from './longhands.js';
import { bySide, type Side } from './sides.js';

type Part = 'Width' | 'Style' | 'Color';

type Border =
  | [width: ValueOf<'borderWidth'>, style?: ValueOf<'borderStyle'>, color?: ValueOf<'borderColor'>]
  | [style: ValueOf<'borderStyle'>, width?: ValueOf<'borderWidth'>, color?: ValueOf<'borderColor'>];

const BORDER_STYLE = /^(none|hidden|dotted|dashed|solid|double|groove|ridge|inset|outset)$/;
const DECORATION_STYLE = /^(dashed|dotted|double|solid|wavy)$/;

function partsOf([first]: Border): Part[] {
  return typeof first === 'string' && BORDER_STYLE.test(first)
    ? ['Style', 'Width', 'Color']
    : ['Width', 'Style', 'Color'];
}

export function borderAt<At extends Side>(side: At): (...values: Border) => Longhands<`border${At}${Part}`> {
  return (...values) => leading('border' + side, partsOf(values), values) as never;
}

export function border(...values: Border): Longhands<`border${Side}${Part}`> {
  const parts = partsOf(values).map((part, i) => (!i || values[i]) && bySide('border', part, [values[i]]));
  return Object.assign({}, ...parts);
}

export function outline(
  ...values: [width: ValueOf<'outlineWidth'>, style?: ValueOf<'outlineStyle'>, color?: ValueOf<'outlineColor'>]
): Longhands<`outline${Part}`> {
  return leading('outline', ['Width', 'Style', 'Color'], values);
}

export function textDecoration(
  ...values:
    | [style: ValueOf<'textDecorationStyle'>]
    | [
        line: ValueOf<'textDecorationLine'>,
        style?: ValueOf<'textDecorationStyle'>,
        color?: ValueOf<'textDecorationColor'>,
        thickness?: ValueOf<'textDecorationThickness'>,
      ]
): Longhands<`textDecoration${'Line' | 'Style' | 'Color' | 'Thickness'}`> {
  const [first] = values;
  const isStyle = values.length === 1 && typeof first === 'string' && DECORATION_STYLE.test(first);
  return leading('textDecoration', isStyle ? ['Style'] : ['Line', 'Style', 'Color', 'Thickness'], values);
}
