import { nearest } from '../diagnostics/index.js';

/** Something in a rule that a browser would drop, or would read in another way than it seems. */
export interface Mistake {
  /** What to underline, if the source has it. */
  word: string;
  /** What to underline otherwise. */
  property?: string;
  summary: string;
  hint: string;
}

export const isVendors = (name: string): boolean => /^:*-[a-z]+-/i.test(name);

/** The known name that `name` may be a misspelling of. */
export const meantBy = (name: string, known: string[]): string | undefined =>
  nearest(name, known, Math.min(3, Math.ceil(name.length / 3)));

export const suggest = (meant: string | undefined, otherwise: string): string =>
  meant ? `Did you mean \`${meant}\`?` : otherwise;
