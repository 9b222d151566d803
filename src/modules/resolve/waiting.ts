/** Thrown through an evaluation, which is synchronous, when it needs an answer that has not arrived yet. */
export class Pending {
  constructor(readonly arrival: Promise<unknown>) {}
}

/** Maps all items even if some wait for an answer, so that their questions are asked together. */
export function together<Item, Value>(items: Iterable<Item>, map: (item: Item) => Value): Value[] {
  const [values, arrivals] = [[] as Value[], [] as Promise<unknown>[]];
  for (const item of items) {
    try {
      values.push(map(item));
    } catch (thrown) {
      // Once an answer is missing, the work that goes on is only there to ask, and may stumble over the gap.
      if (thrown instanceof Pending) arrivals.push(thrown.arrival);
      else if (arrivals.length === 0) throw thrown;
    }
  }
  if (arrivals.length > 0) throw new Pending(Promise.all(arrivals));
  return values;
}

/** Runs a task again until it needs no answer that is pending. */
export async function retried<T>(task: () => T, wait = (arrival: Promise<unknown>) => arrival): Promise<T> {
  for (;;) {
    try {
      return task();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await wait(thrown.arrival);
    }
  }
}

/** An answer that takes this long may itself be waiting for a later task, as when a plugin loads what it resolves. */
const DEADLOCK_MS = 1000;

/**
 * Retries tasks one at a time: style files mostly need the
 * same answers, so if hundreds waited together, each would start again for every answer that the first one needs.
 */
export class RetryQueue {
  private last: Promise<void> = Promise.resolve();

  async run<T>(task: () => T): Promise<T> {
    const previous = this.last;
    let startNext!: () => void;
    this.last = new Promise(resolve => (startNext = resolve));
    await previous;
    try {
      return await retried(task, arrival => {
        const timer = setTimeout(startNext, DEADLOCK_MS);
        return arrival.finally(() => clearTimeout(timer));
      });
    } finally {
      startNext();
    }
  }
}
