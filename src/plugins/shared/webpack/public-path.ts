import type { Compilation } from 'webpack';
import { lateUrls } from '../../../builder/index.js';

/** Completes the URLs of assets. `wayToOutput` leads from the sheet's folder to the output folder. */
export function withPublicPath(
  css: string,
  { outputOptions: { publicPath } }: Compilation,
  wayToOutput: string,
): string {
  const isFixed = typeof publicPath === 'string' && /^(\/|[a-z][\w+.-]*:)[^[]*$/i.test(publicPath);
  return lateUrls.inSheet(css, () => (isFixed ? publicPath : wayToOutput));
}
