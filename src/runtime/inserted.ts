import { fromBuckets } from '../compiler/buckets.js';
import type { Buckets, ClassMap, RuleEntry } from '../compiler/rule.js';
import { __css, __resetCSS, type Directed } from './extracted.js';
import type { Renderer } from './renderer.js';
import { shared } from './sequences.js';

// What compiled code calls when its rules are still in the JavaScript.

export interface StyleOptions extends Directed {
  renderer: Renderer;
}

/** A style function's result, in the two parts that React needs at different times. */
export interface Prepared<T> {
  /** Does nothing the second time for one renderer. */
  insert(renderer: Renderer): void;
  classes(options: Directed): T;
}

/** Gives the same object each time that it is asked with one salt. */
export type Prepare<T> = (renderer: Renderer) => Prepared<T>;

export function prepared<T>(classes: Prepared<T>['classes'], buckets: Buckets): Prepared<T> {
  const served = new WeakSet<Renderer>();
  function insert(renderer: Renderer): void {
    if (served.has(renderer)) return;
    served.add(renderer);
    if (process.env.NODE_ENV !== 'production') {
      for (const { css } of fromBuckets(buckets)) shared('burin.rules', new Set()).add(css);
    }
    renderer.insertCSSRules(buckets);
  }
  return { classes, insert };
}

function precompiled<T>(classes: Prepared<T>['classes'], buckets: Buckets): Prepare<T> {
  let known: Prepared<T> | undefined;
  return () => (known ??= prepared(classes, buckets));
}

export const precompiledSlots = <Slot extends string | number>(
  slots: Record<Slot, ClassMap>,
  rules: Buckets,
): Prepare<Record<Slot, string>> => precompiled(__css(slots), rules);

export const precompiledReset = (ltr: string, rtl: string | null, rules: RuleEntry[] | Buckets): Prepare<string> =>
  precompiled(__resetCSS(ltr, rtl), Array.isArray(rules) ? { r: rules } : rules);

export const precompiledStatic = (rules: Buckets): Prepare<void> => precompiled(() => {}, rules);

/** The form without a framework: each call inserts the rules, if the renderer lacks them, and gives the classes. */
export function inserting<T, Options extends Pick<StyleOptions, 'renderer'> = StyleOptions>(
  prepare: Prepare<T>,
): (options: Options) => T {
  return options => {
    const { insert, classes } = prepare(options.renderer);
    insert(options.renderer);
    return classes(options as Options & Directed);
  };
}
