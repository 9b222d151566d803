import { keepOrder } from '../../stylesheet/index.js';
import type { Environment } from './vite.js';

/** A sheet in the form that is safe from Lightning CSS, if Vite will run that on it. */
export function safeFromLightning(css: string, { config }: Pick<Environment, 'config'>): string {
  const { cssMinify } = config.build;
  const isDefault = cssMinify === true && config.isBundled !== undefined;
  const minifies = config.command === 'build' && (cssMinify === 'lightningcss' || isDefault);
  return minifies || config.css.transformer === 'lightningcss' ? keepOrder(css) : css;
}
