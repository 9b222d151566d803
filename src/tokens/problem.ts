import type { Code, Draft } from '../diagnostics/index.js';

type Spot = Draft['place'];

/** Carries a draft up to `compileTokens`, which knows the root that a BurinError's paths are relative to. */
export class Problem {
  constructor(readonly draft: Draft) {}
}

export function fail(code: Code, place: Spot, summary: string, hint: string, steps?: Draft['steps']): never {
  throw new Problem({ code, place, summary, hint, steps });
}
