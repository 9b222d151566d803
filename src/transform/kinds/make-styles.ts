import { compileSlots, toBuckets } from '../../compiler/index.js';
import { helperCall, styleFunction } from './style-function.js';

export const makeStyles = styleFunction('makeStyles', 1, compileSlots, (style, context) => {
  const { slots, rules } = compileSlots(style, context);
  return { slots, rules, replacement: helperCall(context, ['__styles', '__css'], [slots], () => toBuckets(rules)) };
});
