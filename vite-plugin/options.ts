import type { SheetOptions } from '../src/stylesheet/index.js';
import { aBoolean, SHARED_OPTIONS, SHEET_OPTIONS, type Check, type Options } from '../src/transform/options.js';

export interface ViteOptions extends Options, SheetOptions {
  /** `false` leaves the rules in the JavaScript, as a library does whose consumers extract them. */
  extract?: boolean;
}

export const VITE_OPTIONS: Record<keyof ViteOptions, Check> = {
  ...SHARED_OPTIONS,
  ...SHEET_OPTIONS,
  extract: aBoolean,
};
