/** What a shared function gave, by its arguments. */
export type Results = Map<string, unknown>;

const MOST_RESULTS = 1000;

/** Undefined unless JSON tells the arguments from all others. */
const keyOf = (values: unknown[]): string | undefined =>
  values.every(value => typeof value === 'string' || (Number.isFinite(value) && !Object.is(value, -0)))
    ? JSON.stringify(values)
    : undefined;

/** One file's calls of shared functions. Those are pure, so a call may get what an earlier file's call gave. */
export class RepeatedCalls {
  /** Whether an object may be used again where it is spread, which only copies its members. */
  reusesObjects = true;
  private readonly made: [Results, key: string, result: unknown][] = [];

  resultOf(results: Results, values: unknown[], isSpread: boolean, call: () => unknown): unknown {
    const key = keyOf(values);
    if (!key) return call();
    const isReusable = (result: unknown): boolean =>
      typeof result === 'string' || typeof result === 'number' || (isSpread && this.reusesObjects);
    if (results.has(key) && isReusable(results.get(key))) return results.get(key);
    const result = call();
    if (isReusable(result)) this.made.push([results, key, result]);
    return result;
  }

  /** Hands this file's results on to later files. Call it only if nothing went wrong. */
  keep(): void {
    for (const [results, key, result] of this.made) if (results.size < MOST_RESULTS) results.set(key, result);
  }
}
