import type { LoaderOptions } from '../../../../loader/options.js';

export const LOADER = require.resolve('../../../../loader/index.js');

/** The options of the first use of `burin/loader` in a list of rules, which also hold for the files that it excludes. */
export function loaderOptionsIn(rules: unknown): LoaderOptions | undefined {
  for (const rule of [rules].flat()) {
    if (typeof rule !== 'object' || !rule) continue;
    const { loader, options, use, oneOf, rules: nested } = rule as Record<string, unknown>;
    const isOurs = (loader === LOADER || loader === 'burin/loader') && typeof options === 'object';
    const found = isOurs ? options : (loaderOptionsIn(use) ?? loaderOptionsIn(oneOf) ?? loaderOptionsIn(nested));
    if (found) return found;
  }
  return undefined;
}
