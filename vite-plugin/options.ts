import {
  aBoolean,
  SHARED_OPTIONS,
  SHEET_OPTIONS,
  type Check,
  type Options,
  type SheetOptions,
} from '../src/build/index.js';

export interface ViteOptions extends Options, SheetOptions {
  /** `false` leaves the rules in the JavaScript, as a library does whose consumers extract them. */
  extract?: boolean;
}

export const VITE_OPTIONS: Record<keyof ViteOptions, Check> = {
  ...SHARED_OPTIONS,
  ...SHEET_OPTIONS,
  extract: aBoolean,
};
