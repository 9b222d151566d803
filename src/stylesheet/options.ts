import type { AcceptedPlugin } from 'postcss';
import type { OrderOptions } from '../compiler/order.js';

/** The options of every host that writes stylesheets. */
export interface SheetOptions extends OrderOptions {
  /**
   * `false` gives one stylesheet. By default each chunk has its own CSS, except that in production a lazy chunk's rules
   * join its parent's if they are fewer than `minSize` bytes (default 2000).
   */
  split?: boolean | { minSize?: number };
  /** The name of a cascade layer for all rules, so that CSS in later layers, or in none, overrides them. */
  layer?: string;
  /** Run once on each finished sheet, before the minifier. */
  postcssPlugins?: AcceptedPlugin[];
  /** Mixed into class names, also those of precompiled packages that have no salt. */
  classNameHashSalt?: string;
}

/** The options of the plugins for bundlers, which see a whole app. */
export interface AppOptions {
  /**
   * Short class names in production builds. `{ names: FILE }` keeps the numbering in a file, so that it stays the same
   * between releases, and in a server's build.
   */
  compact?: boolean | { names: string };
}
