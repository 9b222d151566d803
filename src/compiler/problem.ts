import type { StylePath } from './rule.js';

export type ProblemCode =
  | 'bad-argument'
  | 'too-deep'
  | 'unsafe-key'
  | 'unsafe-value'
  | 'not-object'
  | 'unknown-key'
  | 'bad-value'
  | 'empty-array'
  | 'mixed-fallbacks'
  | 'refused-shorthand'
  | 'bad-scope'
  | 'nested-container';

/** Something that the compiler left out. `describeProblem` puts it into words. */
export interface Problem {
  code: ProblemCode;
  path: StylePath;
  /** What was found at `path`, where the message needs it. */
  value?: unknown;
}

export type Report = (code: ProblemCode, path: StylePath, value?: unknown) => undefined;
