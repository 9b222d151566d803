import type { Place } from '../../evaluators/index.js';
import type { Report } from '../transform/error.js';

/** Carries a report up to `compileTokens`, which knows the root that a BurinError's paths are relative to. */
export class Problem {
  constructor(readonly report: Report) {}
}

export function fail(place: Place, summary: string, hint: string, steps?: Report['steps']): never {
  throw new Problem({ place, summary, hint, steps });
}
