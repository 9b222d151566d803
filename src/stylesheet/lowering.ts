import type { Sheet } from './print.js';

/** For old browsers, Lightning CSS tells direction by a list of languages, which starts with this one. */
const BY_LANGUAGE = /(\.[\w-]+)[^{},]*?:lang\(ae\)/g;

export const LOWERED =
  'Lightning CSS rewrote logical properties or :dir() as :lang() selectors. Those ignore `dir`, and outrank rules that should win.';

/** Whether a minifier changed the specificity of one of a sheet's rules, on which the order of atomic rules rests. */
export function isLowered({ css }: Sheet, minified: string): boolean {
  if (!minified.includes(':lang(ae)') || css.includes(':lang(ae)')) return false;
  const classes = new Set(css.match(/\.[\w-]+/g));
  return [...minified.matchAll(BY_LANGUAGE)].some(([, name]) => classes.has(name));
}
