import { fromBuckets } from '../compiler/buckets.js';
import type { Buckets, ClassMap, Rule, RuleEntry } from '../compiler/rule.js';
import { __css, __resetCSS, type Directed } from './extracted.js';
import type { Renderer } from './renderer.js';

// What compiled code calls when its rules are still in the JavaScript.

export interface StyleOptions extends Directed {
  renderer: Renderer;
}

/** A style function's result, in the two parts that React needs at different times. */
export interface Prepared<T> {
  rules: Rule[];
  classes(options: Directed): T;
}

/** Gives the same object each time that it is asked with one salt. */
export type Prepare<T> = (renderer: Renderer) => Prepared<T>;

function precompiled<T>(classes: Prepared<T>['classes'], buckets: Buckets): Prepare<T> {
  let prepared: Prepared<T> | undefined;
  return () => (prepared ??= { classes, rules: fromBuckets(buckets) });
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
    const { rules, classes } = prepare(options.renderer);
    options.renderer.insert(rules);
    return classes(options as Options & Directed);
  };
}
