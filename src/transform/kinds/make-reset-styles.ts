import { compileReset, toBuckets } from '../../compiler/index.js';
import { helperCall, styleFunction } from './style-function.js';

export const makeResetStyles = styleFunction('makeResetStyles', 0, compileReset, (style, context) => {
  const { ltr, rtl, rules } = compileReset(style, context);
  const inline = (): unknown => {
    const { r = [], s } = toBuckets(rules);
    return s ? { r, s } : r;
  };
  return { rules, ...helperCall(context, ['__resetStyles', '__resetCSS'], [ltr, rtl], inline) };
});
