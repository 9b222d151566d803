import { flex, gridArea } from './layout.js';
import { border, borderAt, outline, textDecoration } from './lines.js';
import { gap, overflow, startAndEnd } from './pairs.js';
import { borderRadius, fourSides, inset } from './sides.js';
import { transition } from './transition.js';

/** Functions that expand a CSS shorthand into longhands, to spread into a style: `...shorthands.borderColor('red')`. */
export const shorthands = {
  border,
  borderLeft: /*#__PURE__*/ borderAt('Left'),
  borderBottom: /*#__PURE__*/ borderAt('Bottom'),
  borderRight: /*#__PURE__*/ borderAt('Right'),
  borderTop: /*#__PURE__*/ borderAt('Top'),
  borderColor: /*#__PURE__*/ fourSides('border', 'Color'),
  borderStyle: /*#__PURE__*/ fourSides('border', 'Style'),
  borderRadius,
  borderWidth: /*#__PURE__*/ fourSides('border', 'Width'),
  flex,
  gap,
  gridArea,
  margin: /*#__PURE__*/ fourSides('margin', ''),
  marginBlock: /*#__PURE__*/ startAndEnd('marginBlock'),
  marginInline: /*#__PURE__*/ startAndEnd('marginInline'),
  padding: /*#__PURE__*/ fourSides('padding', ''),
  paddingBlock: /*#__PURE__*/ startAndEnd('paddingBlock'),
  paddingInline: /*#__PURE__*/ startAndEnd('paddingInline'),
  overflow,
  inset,
  outline,
  transition,
  textDecoration,
};
