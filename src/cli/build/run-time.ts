import { sourceMapOf } from '../../builder/index.js';
import { withPreamble } from '../../plugins/shared/preamble.js';
import { scriptFor, type RunTimeRules } from '../../stylesheet/index.js';
import { shown, urlFrom } from '../paths.js';
import type { Context, Product } from './product.js';
import { emit } from './script.js';

/** The path of a `url()` inside a JSON string. One that has brackets is quoted. */
const URL_IN_JSON = /(?<=\burl\(\\")[^"\\?#]+|(?<=\burl\()[^"\\?#)]+/g;

/**
 * Puts the build's run-time script into each file that needs it. A library has no entry that is sure to run, and
 * `"sideEffects": false` would drop the import of a shared file. Gives the warnings.
 */
export function addRunTime(products: Product[], rules: RunTimeRules, { settings }: Context): string[] {
  const script = scriptFor(rules);
  const assets = new Map(
    products.flatMap(({ assets }) => [...assets].map(file => [urlFrom(settings.css!, file), file])),
  );
  const warnings: string[] = [];
  for (const product of products) {
    if (!product.awaitsRunTime) continue;
    const { text, map, source, isCommonJs } = product.awaitsRunTime;
    const { file } = product.input;
    // In the sheet a URL starts from the sheet, and in an inserted rule it would start from the page.
    const preamble = script.replace(URL_IN_JSON, url => {
      const asset = assets.get(url);
      if (!asset) return url;
      if (!isCommonJs) {
        return `" + new URL(${JSON.stringify(`./${urlFrom(product.output, asset)}`)}, import.meta.url).href + "`;
      }
      warnings.push(
        `${shown(file)} inserts a rule with url(${url}) at run time, where CommonJS can't say which folder that is in.\n` +
          '  Compile ES modules, or build without --css.',
      );
      return url;
    });
    const output = withPreamble(text, preamble);
    // The script has no types.
    if (/\.[cm]?tsx?$/.test(file)) output.prependLeft(/^(#!.*\r?\n)?/.exec(text)![0].length, '// @ts-nocheck\n');
    emit(
      { text: output.toString(), map: settings.sourceMaps ? sourceMapOf(output, file, map) : undefined },
      source,
      product,
    );
  }
  return warnings;
}
