import type { Draft } from '../diagnostics/index.js';
import { fail } from './problem.js';

/* An alias can repeat what holds aliases, so a short file can stand for more than any memory holds. */
const LIMITS = {
  depth: [64, 'This is nested more than # levels deep.', 'Flatten the groups.'],
  values: [1_000_000, "This file's YAML aliases repeat more than # values.", 'Nest fewer aliases in anchors.'],
  tokens: [100_000, 'Aliases to sets make more than # tokens.', 'Nest fewer such aliases in sets.'],
  themes: [1024, 'The modes and themes here combine to more than # themes.', 'Export fewer of them.'],
  references: [100_000, 'This resolver follows more than # references.', 'Nest fewer sets in sets.'],
  length: [2 ** 20, 'This value is longer than # characters.', 'Shorten it, or the values that it refers to.'],
} as const;

export function requireWithin(limit: keyof typeof LIMITS, amount: number, place: Draft['place']): void {
  const [most, summary, hint] = LIMITS[limit];
  if (amount > most) fail('token-limit', place, summary.replace('#', most.toLocaleString('en')), hint);
}
