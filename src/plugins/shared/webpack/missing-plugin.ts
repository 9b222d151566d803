import type { LoaderContext } from 'webpack';
import { setUpError } from './set-up-error.js';

/** Runs only if a module was compiled for extraction, and no plugin was there to take its rules. */
function missingPlugin(this: LoaderContext<unknown>): never {
  throw setUpError(
    this._compiler,
    'The loader has `extract: true`, but BurinPlugin is missing, so the CSS would be lost.',
  );
}

export = missingPlugin;
