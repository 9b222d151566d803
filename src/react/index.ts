import type { Buckets, ClassMap, RuleEntry } from '../compiler/rule.js';
import { __css as slotClasses, __resetCSS as resetClass, type Directed } from '../runtime/extracted.js';
import { precompiledReset, precompiledSlots, precompiledStatic } from '../runtime/inserted.js';
import type { ResetStyle, StaticStyles, Style } from '../runtime/style-types.js';
import { uncompiledReset, uncompiledSlots, uncompiledStatic } from '../runtime/uncompiled.js';
import { useDirection } from './contexts.js';
import { hookFor } from './renderer.js';

export { __staticCSS } from '../runtime/extracted.js';
export * from '../runtime/portable.js';
export { TextDirectionProvider } from './contexts.js';
export { RendererProvider, renderToStyleElements, useRenderer as useRenderer_unstable } from './renderer.js';
export type { RendererProviderProps } from './renderer.js';
export { styled, type StyledComponent } from './styled.js';

/** Atomic styles, by slot. Combine the slots' classes with `mergeClasses`. */
export const makeStyles = <Slot extends string | number>(slots: Record<Slot, Style>): (() => Record<Slot, string>) =>
  hookFor(uncompiledSlots<Slot>(slots));

/** One class for a component's base styles, which any atomic class overrides. */
export const makeResetStyles = (style: ResetStyle): (() => string) => hookFor(uncompiledReset(style));

/** Global rules. */
export const makeStaticStyles = (styles: StaticStyles | StaticStyles[]): (() => void) =>
  hookFor(uncompiledStatic(styles));

export const __styles = <Slot extends string | number>(
  slots: Record<Slot, ClassMap>,
  rules: Buckets,
): (() => Record<Slot, string>) => hookFor(precompiledSlots(slots, rules));

export const __resetStyles = (ltr: string, rtl: string | null, rules: RuleEntry[] | Buckets): (() => string) =>
  hookFor(precompiledReset(ltr, rtl, rules));

export const __staticStyles = (rules: Buckets): (() => void) => hookFor(precompiledStatic(rules));

const directed =
  <T>(classes: (options: Directed) => T): (() => T) =>
  () =>
    classes(useDirection());

export const __css = <Slot extends string | number>(slots: Record<Slot, ClassMap>): (() => Record<Slot, string>) =>
  directed(slotClasses(slots));

export const __resetCSS = (ltr: string, rtl: string | null): (() => string) => directed(resetClass(ltr, rtl));
