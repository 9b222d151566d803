import type { Code, Draft } from '../diagnostics/index.js';

type Spot = Draft['place'];

const MOST_ERRORS = 50;

/** Ends a step. It has no draft if the step only depends on something whose error is already reported. */
class Problem {
  constructor(readonly draft?: Draft) {}
}

/** Ends the whole run. */
class Halt {}

/** The errors of the run in progress, which is synchronous. A token that themes share fails once in each of them. */
let found = new Map<string, Draft>();
let warnings = new Map<string, Draft>();

export function fail(code: Code, place: Spot, summary: string, hint: string, steps?: Draft['steps']): never {
  throw new Problem({ code, place, summary, hint, steps });
}

/** Ends a step in silence, because what it needs has an error of its own. */
export function giveUp(): never {
  throw new Problem();
}

function record(draft: Draft): void {
  const { place, summary } = draft;
  const key = JSON.stringify([{ ...place, text: undefined }, summary]);
  if (found.has(key)) return;
  if (found.size === MOST_ERRORS) {
    const hint = 'Correct those above, and run the command again.';
    draft = {
      code: 'token-limit',
      place,
      summary: `There are more than ${MOST_ERRORS} errors. The next is here.`,
      hint,
    };
  }
  found.set(key, draft);
  if (draft.code === 'token-limit') throw new Halt();
}

/** Runs a step that others can go on without. If it fails, its error is kept for the end, and this gives nothing. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.draft) record(error.draft);
    return undefined;
  }
}

/** Attempts the step for every item, and gives up if it failed for any. */
export function attemptAll<Item, T>(items: Item[], step: (item: Item) => T): T[] {
  const results = items.flatMap(item => attempt(() => [step(item)]) ?? []);
  return results.length === items.length ? results : giveUp();
}

/** Keeps an error for the end, and goes on. */
export function report(...details: Parameters<typeof fail>): void {
  attempt(() => fail(...details));
}

/** Keeps a warning for the end. Of those with one `key`, the first stands for all. */
export function warn(key: string, draft: Draft): void {
  if (!warnings.has(key)) warnings.set(key, draft);
}

/** Runs a step whose failure and warnings are of no interest. */
export function quietly<T>(step: () => T): T | undefined {
  const kept = warnings;
  warnings = new Map();
  try {
    return step();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  } finally {
    warnings = kept;
  }
}

export const hasErrors = (): boolean => found.size > 0;

/** Runs a whole compilation. Its result counts only if there are no errors. */
export function gather<T>(run: () => T): { result?: T; errors: Draft[]; warnings: Draft[] } {
  try {
    return { result: attempt(run), errors: [...found.values()], warnings: [...warnings.values()] };
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    return { errors: [...found.values()], warnings: [] };
  } finally {
    found = new Map();
    warnings = new Map();
  }
}
