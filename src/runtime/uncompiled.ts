import { toBuckets } from '../compiler/buckets.js';
import type { CompileOptions } from '../compiler/options.js';
import { compileReset } from '../compiler/reset.js';
import { compileSlots } from '../compiler/slots.js';
import { compileStatic } from '../compiler/static.js';
import { __css, __resetCSS } from './extracted.js';
import { prepared, type Prepare, type Prepared } from './inserted.js';
import { reportProblem } from './warnings.js';

// The fallback for calls that no build compiled. Only this file brings the compiler into a bundle.

function compiledOnUse<T>(compile: (options: CompileOptions) => Prepared<T>): Prepare<T> {
  const bySalt = new Map<string, Prepared<T>>();
  const report = process.env.NODE_ENV === 'production' ? () => {} : reportProblem;
  return ({ classNameHashSalt: salt = '' }) =>
    bySalt.get(salt) ?? bySalt.set(salt, compile({ salt, report })).get(salt)!;
}

export const uncompiledSlots = <Slot extends string | number>(styles: object): Prepare<Record<Slot, string>> =>
  compiledOnUse(options => {
    const { slots, rules } = compileSlots(styles, options);
    return prepared(__css(slots) as Prepared<Record<Slot, string>>['classes'], toBuckets(rules));
  });

export const uncompiledReset = (style: object): Prepare<string> =>
  compiledOnUse(options => {
    const { ltr, rtl, rules } = compileReset(style, options);
    return prepared(__resetCSS(ltr, rtl), toBuckets(rules));
  });

export const uncompiledStatic = (styles: unknown): Prepare<void> =>
  compiledOnUse(options => prepared(() => {}, toBuckets(compileStatic(styles, options).rules)));
