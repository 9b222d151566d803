import type { Buckets } from '../compiler/rule.js';
import { prepared, type Prepared } from './inserted.js';
import { createDOMRenderer, type Renderer } from './renderer.js';
import { __classes } from './self-describing.js';
import { shared } from './sequences.js';

let own: Renderer | undefined;

/** The renderer for the global document. */
export const defaultRenderer = (): Renderer => (own ??= createDOMRenderer());

/** The rules of the functions that have no hook, and so no renderer of their own. */
const hookless = (): Prepared<void>[] => shared('burin.hookless', []);

export function insertHookless(renderer: Renderer): void {
  for (const { insert } of hookless()) insert(renderer);
}

/** A compiled `keyframes` or `makeVar` whose rules are still in the JavaScript. */
export function __namedRules<T>(value: T, rules: Buckets): T {
  const entry = prepared(() => {}, rules);
  hookless().push(entry);
  entry.insert(defaultRenderer());
  return value;
}

/** The same for `makeClasses`. */
export const __classRules = <Slots extends Record<string, string>>(slots: Slots, rules: Buckets): Slots =>
  __namedRules(__classes(slots), rules);
