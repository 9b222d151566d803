import type { LoaderContext } from 'webpack';
import { markEntry } from './markers.js';

/** Makes an empty module that gives each entry a CSS file, since rules can move there from lazy chunks. */
function entryLoader(this: LoaderContext<unknown>): string {
  markEntry(this);
  return 'export {};';
}

export = entryLoader;
