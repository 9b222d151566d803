import { flex, gridArea } from './layout.js';
import { border, borderBottom, borderLeft, borderRight, borderTop, outline, textDecoration } from './lines.js';
import { gap, marginBlock, marginInline, overflow, paddingBlock, paddingInline } from './pairs.js';
import { borderColor, borderRadius, borderStyle, borderWidth, inset, margin, padding } from './sides.js';
import { transition } from './transition.js';

/** Functions that expand a CSS shorthand into longhands, to spread into a style: `...shorthands.borderColor('red')`. */
export const shorthands = {
  border,
  borderLeft,
  borderBottom,
  borderRight,
  borderTop,
  borderColor,
  borderStyle,
  borderRadius,
  borderWidth,
  flex,
  gap,
  gridArea,
  margin,
  marginBlock,
  marginInline,
  padding,
  paddingBlock,
  paddingInline,
  overflow,
  inset,
  outline,
  transition,
  textDecoration,
};
