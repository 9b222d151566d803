import { lateUrls } from '../../builder/index.js';
import { prepend } from '../../plugins/shared/add-code.js';
import type { RunTimeRules } from '../../stylesheet/index.js';
import { shown, urlFrom } from '../paths.js';
import type { Context, Product } from './product.js';
import { emit } from './script.js';

/**
 * Puts the build's run-time script into each file that needs it. A library has no entry that is sure to run, and
 * `"sideEffects": false` would drop the import of a shared file. Gives the warnings.
 */
export function addRunTime(products: Product[], rules: RunTimeRules, { settings }: Context): string[] {
  const assets = new Map(
    products.flatMap(({ assets }) => [...assets].map(file => [urlFrom(settings.css!, file), file])),
  );
  const named = new Set<string>();
  const marked = lateUrls.replaced(rules, (token, url) => {
    const [name] = url.split(/[?#]/);
    if (!assets.has(name)) return token;
    named.add(name);
    return `url(${token.slice('url('.length).replace(name, lateUrls.markOf(assets.get(name)!))}`;
  });
  const warnings: string[] = [];
  for (const product of products) {
    if (!product.awaitsRunTime) continue;
    const { text, map, source, isCommonJs } = product.awaitsRunTime;
    const { file } = product.input;
    for (const url of isCommonJs ? named : []) {
      warnings.push(
        `${shown(file)} inserts a rule with url(${url}) at run time, where CommonJS can't say which folder that is in.\n` +
          '  Compile ES modules, or build without --css.',
      );
    }
    const script = lateUrls.inScript(
      isCommonJs ? rules : marked,
      asset => `new URL(${JSON.stringify(`./${urlFrom(product.output, asset)}`)}, import.meta.url).href`,
    );
    // The script has no types.
    const banner = /\.[cm]?tsx?$/.test(file) ? '// @ts-nocheck' : undefined;
    emit(prepend({ file, text, map }, script, { isMapped: settings.sourceMaps, banner }), source, product);
  }
  return warnings;
}
