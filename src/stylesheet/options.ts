import type { AcceptedPlugin } from 'postcss';
import type { OrderOptions } from '../compiler/order.js';

/** The options of every host that writes stylesheets. */
export interface SheetOptions extends OrderOptions {
  /** `false` gives one stylesheet. By default each chunk has its own CSS. */
  split?: boolean;
  /** Run once on each finished sheet, before the minifier. */
  postcssPlugins?: AcceptedPlugin[];
  /** Mixed into class names, also those of precompiled packages that have no salt. */
  classNameHashSalt?: string;
}
