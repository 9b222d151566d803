import { compileStatic, toBuckets } from '../../compiler/index.js';
import { replaceImports } from '../css-imports.js';
import type { CallContext } from '../kind.js';
import { helperCall, styleFunction } from './style-function.js';

/** A package that re-exports the style functions need not export the static helpers, but `__styles` does as well. */
const HAS_STATIC_HELPERS = /^(burin(\/react)?|@griffel\/(core|react))$/;

/** Puts the rules of each imported file in place of its `@import`. */
function withImports(style: unknown, context: CallContext): unknown {
  const expand = (item: unknown, path: string[]): unknown =>
    typeof item === 'string'
      ? replaceImports(
          item,
          (params, written) => context.imported(params, [], context.locate(path))?.join('') ?? written,
        )
      : item;
  return Array.isArray(style) ? style.map((item, index) => expand(item, [String(index)])) : expand(style, []);
}

export const makeStaticStyles = styleFunction(
  'makeStaticStyles',
  1,
  compileStatic,
  (style, context, { source }) => {
    const { rules } = compileStatic(style, context);
    rules.push(...context.carried);
    const written = HAS_STATIC_HELPERS.test(source)
      ? helperCall(context, ['__staticStyles', '__staticCSS'], [], () => toBuckets(rules))
      : helperCall(context, ['__styles', '__css'], [{}], () => toBuckets(rules));
    return { rules, ...written, isGlobal: true };
  },
  withImports,
);
