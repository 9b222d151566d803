import { compileStatic, toBuckets } from '../../compiler/index.js';
import { helperCall, styleFunction } from './style-function.js';

/** A package that re-exports the style functions need not export the static helpers, but `__styles` does as well. */
const HAS_STATIC_HELPERS = /^(burin(\/react)?|@griffel\/(core|react))$/;

export const makeStaticStyles = styleFunction('makeStaticStyles', 1, compileStatic, (style, context, { source }) => {
  const { rules } = compileStatic(style, context);
  const replacement = HAS_STATIC_HELPERS.test(source)
    ? helperCall(context, ['__staticStyles', '__staticCSS'], [], () => toBuckets(rules))
    : helperCall(context, ['__styles', '__css'], [{}], () => toBuckets(rules));
  return { rules, replacement, isGlobal: true };
});
