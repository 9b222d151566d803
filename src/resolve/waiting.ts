/** Thrown through an evaluation that needs an answer which has not arrived yet. */
export class Pending {
  constructor(readonly arrival: Promise<unknown>) {}
}

/** Runs a synchronous task that uses a `Resolutions` resolver, again each time that it had to wait for an answer. */
export async function untilResolved<T>(task: () => T, wait = (arrival: Promise<unknown>) => arrival): Promise<T> {
  for (;;) {
    try {
      return task();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await wait(thrown.arrival);
    }
  }
}

/** After this many milliseconds an answer may be waiting for a later task, as when a plugin loads what it resolves. */
const PATIENCE = 1000;

/**
 * Runs such tasks one at a time. Style files mostly need the same answers, so if a bundler's hundreds all waited
 * together, each would start again for every answer that the first one needs.
 */
export class Turns {
  private last: Promise<void> = Promise.resolve();

  async take<T>(task: () => T): Promise<T> {
    const previous = this.last;
    let release!: () => void;
    this.last = new Promise(resolve => (release = resolve));
    await previous;
    return untilResolved(task, arrival => {
      const timer = setTimeout(release, PATIENCE);
      return arrival.finally(() => clearTimeout(timer));
    }).finally(release);
  }
}
