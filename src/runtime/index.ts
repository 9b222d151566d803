import type { Buckets, ClassMap, RuleEntry } from '../compiler/rule.js';
import { inserting, precompiledReset, precompiledSlots, precompiledStatic, type StyleOptions } from './inserted.js';
import type { ResetStyle, StaticStyles, Style } from './style-types.js';
import { uncompiledReset, uncompiledSlots, uncompiledStatic } from './uncompiled.js';

export * from './portable.js';
export { __css, __resetCSS, __staticCSS } from './extracted.js';
export { rehydrateRendererCache } from './server-sheets.js';
export type { StyleOptions, StyleOptions as MakeStylesOptions };
export type MakeStaticStylesOptions = Pick<StyleOptions, 'renderer'>;

type UseClass = (options: StyleOptions) => string;
type UseSlots<Slot extends string | number> = (options: StyleOptions) => Record<Slot, string>;
type UseStatic = (options: Pick<StyleOptions, 'renderer'>) => void;

/** Atomic styles, by slot. Combine the slots' classes with `mergeClasses`. */
export const makeStyles = <Slot extends string | number>(slots: Record<Slot, Style>): UseSlots<Slot> =>
  inserting(uncompiledSlots<Slot>(slots));

/** One class for a component's base styles, which any atomic class overrides. */
export const makeResetStyles = (style: ResetStyle): UseClass => inserting(uncompiledReset(style));

/** Global rules. */
export const makeStaticStyles = (styles: StaticStyles | StaticStyles[]): UseStatic =>
  inserting(uncompiledStatic(styles));

export const __styles = <Slot extends string | number>(slots: Record<Slot, ClassMap>, rules: Buckets): UseSlots<Slot> =>
  inserting(precompiledSlots(slots, rules));

export const __resetStyles = (ltr: string, rtl: string | null, rules: RuleEntry[] | Buckets): UseClass =>
  inserting(precompiledReset(ltr, rtl, rules));

export const __staticStyles = (rules: Buckets): UseStatic => inserting(precompiledStatic(rules));
