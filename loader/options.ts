import type { ResolveOptions } from 'enhanced-resolve';
import { SHARED_OPTIONS, type Options } from '../src/builder/index.js';
import { aBoolean, anObject, aString, listOf, type Check } from '../src/diagnostics/index.js';

export interface LoaderOptions extends Options {
  /** Which keys of webpack's `resolve` the evaluator takes. By default it resolves exactly as webpack does. */
  inheritResolveOptions?: string[];
  /** enhanced-resolve options that override the inherited ones. */
  webpackResolveOptions?: Partial<ResolveOptions>;
  /** Says that `BurinPlugin` is in use where the loader can't see it, as behind thread-loader. */
  extract?: boolean;
  /** Accepted so that one options object can serve the preset too. A loader has no metadata to give. */
  generateMetadata?: boolean;
}

export const LOADER_OPTIONS: Record<keyof LoaderOptions, Check> = {
  ...SHARED_OPTIONS,
  inheritResolveOptions: listOf(aString),
  webpackResolveOptions: anObject,
  extract: aBoolean,
  generateMetadata: aBoolean,
};
