import type { ProblemCode } from './messages.js';
import type { StylePath } from './rule.js';

/** Something that the compiler left out. `describeProblem` puts it into words. */
export interface Problem {
  code: ProblemCode;
  path: StylePath;
  /** What was found at `path`, where the message needs it. */
  value?: unknown;
}

export type Report = (code: ProblemCode, path: StylePath, value?: unknown) => undefined;
