import path from 'node:path';
import { lateUrls } from '../../builder/index.js';
import { requestFrom } from '../../diagnostics/index.js';
import { prepend } from '../../plugins/shared/add-code.js';
import type { RunTimeRules } from '../../stylesheet/index.js';
import { shown, urlFrom } from '../paths.js';
import type { Context, Product } from './product.js';
import { emit } from './script.js';

const NAME = 'burin-run-time';

/** The shared file's name for a script of this kind, so that Node takes both for the same kind of module. */
function sharedNameFor(file: string, isCommonJs: boolean): string {
  const mark = /\.([cm])[jt]s$/.exec(file)?.[1];
  return mark ? `${NAME}.${mark}js` : `${NAME}${isCommonJs ? '.common' : ''}.js`;
}

/**
 * Gives the build's run-time script to each file that needs it, since a library has no entry that is sure to run. Several
 * files share one copy, through a function that they call: `"sideEffects": false` would drop a plain import.
 */
export function addRunTime(
  products: Product[],
  rules: RunTimeRules,
  { settings }: Context,
): { warnings: string[]; files: Map<string, string> } {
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
  const [warnings, files] = [[] as string[], new Map<string, string>()];
  const waiting = products.filter(product => product.awaitsRunTime);
  for (const product of waiting) {
    const { text, map, source, isCommonJs = false } = product.awaitsRunTime!;
    const { file } = product.input;
    for (const url of isCommonJs ? named : []) {
      warnings.push(
        `${shown(file)} inserts a rule with url(${url}) at run time, where CommonJS can't say which folder that is in.\n` +
          '  Compile ES modules, or build without --css.',
      );
    }
    const scriptIn = (holder: string): string =>
      lateUrls.inScript(
        isCommonJs ? rules : marked,
        asset => `new URL(${JSON.stringify(`./${urlFrom(holder, asset)}`)}, import.meta.url).href`,
      );
    // The script has no types.
    const banner = /\.[cm]?tsx?$/.test(file) ? '// @ts-nocheck' : undefined;
    let first: string;
    if (waiting.length === 1) first = scriptIn(product.output);
    else {
      const shared = path.join(settings.out, sharedNameFor(file, isCommonJs));
      if (!files.has(shared)) {
        const head = isCommonJs ? 'exports.addRules = function ()' : 'export function addRules()';
        files.set(
          shared,
          `var isAdded;\n${head} {\n  if (isAdded) return;\n  isAdded = true;\n  ${scriptIn(shared)}\n}\n`,
        );
      }
      // tsc passes on only TypeScript.
      if (banner) files.set(shared.replace(/js$/, 'ts'), `${banner}\n${files.get(shared)}`);
      const request = JSON.stringify(requestFrom(path.dirname(product.output), shared));
      first = isCommonJs
        ? `require(${request}).addRules();`
        : `import { addRules as __burinAddRules } from ${request}; __burinAddRules();`;
    }
    emit(prepend({ file, text, map }, first, { isMapped: settings.sourceMaps, banner }), source, product);
  }
  return { warnings, files };
}
