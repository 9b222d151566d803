import { setUpError } from './set-up-error.js';

/** Runs only if a module was compiled for extraction, and no plugin was there to take its rules. */
function missingPlugin(): never {
  throw setUpError('The loader has `extract: true`, but BurinPlugin is missing, so the CSS would be lost.');
}

export = missingPlugin;
