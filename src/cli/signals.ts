import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';

/*
 * A listener runs only between two steps. That keeps a signal from leaving half of the output, as writing is one step,
 * but it would make Ctrl+C wait for any code that takes long. So there is no listener while such code runs.
 */

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
type Signal = (typeof SIGNALS)[number];

let end: (signal: Signal) => never;

const listen = (method: 'on' | 'off'): void => SIGNALS.forEach(signal => process[method](signal, end));

/** From now on, a signal ends the process between two steps. `beforeEnd` may give the exit code. */
export function endOnSignals(beforeEnd?: () => number | undefined): void {
  end = signal => process.exit(beforeEnd?.() ?? 128 + constants.signals[signal]);
  listen('on');
}

/** Runs a task that writes nothing, and lets a signal kill the process meanwhile. */
export async function killable<T>(task: () => Promise<T>): Promise<T> {
  // A signal that has arrived is lost unless its listener runs first, and only a whole turn is sure to poll for it.
  await setImmediate();
  await setImmediate();
  listen('off');
  try {
    return await task();
  } finally {
    listen('on');
  }
}

/** For a step of a killable task: Ctrl+C stops it wherever it is, and ends the process as the listener would. */
export function breakable<T>(step: () => T): T {
  const key = Symbol.for('burin.step');
  try {
    Reflect.set(globalThis, key, step);
    return runInThisContext("globalThis[Symbol.for('burin.step')]()", {
      breakOnSigint: true,
      displayErrors: false,
    }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') end('SIGINT');
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, key);
  }
}
