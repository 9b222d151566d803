import { compileReset, toBuckets } from '../../compiler/index.js';
import { helperCall, styleFunction } from './style-function.js';

export const makeResetStyles = styleFunction('makeResetStyles', 0, compileReset, (style, context) => {
  const { ltr, rtl, rules } = compileReset(style, context);
  rules.push(...context.carried);
  const inline = (): unknown => {
    const { r = [], ...others } = toBuckets(rules);
    return Object.keys(others).length > 0 ? { r, ...others } : r;
  };
  return { rules, ...helperCall(context, ['__resetStyles', '__resetCSS'], [ltr, rtl], inline) };
});
