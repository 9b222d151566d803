import type { Failure, Place } from '../src/diagnostics/index.js';
import type { Reads } from './execution/environment.js';
import type { Miss } from './execution/trace.js';
import type { Explanation } from './explanation.js';

export interface Finding {
  failure: Failure;
  /** The index of the target concerned. */
  target: number;
  /** The name in that target through which the failure arrived. */
  site?: Place;
  /** The imports that lead to the failure's file. */
  chain: Place[];
  /** A statement that might have written to a needed value did not finish. */
  isAbandoned?: boolean;
  /** It would fail at run time too. */
  isMistake?: boolean;
}

export interface Evaluation extends Reads {
  /** Plain data, one for each target. Meaningless if there are errors. */
  values: unknown[];
  errors: Finding[];
  warnings: Finding[];
  misses: Miss[];
  /** Without those of shared imports, which the `InputTracker` is told of. */
  dependencies: Set<string>;
  missing: Set<string>;
  /** Only a fresh run has it, and works it out when it is asked for. */
  explain?(): Explanation;
}
