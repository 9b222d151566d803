import { scriptFor, type ModuleStyles, type RunTimeRules } from '../stylesheet/index.js';
import { ESCAPED, URL_ENDINGS } from '../transform/edit.js';
import { withUrls, type Extracted } from './asset-urls.js';

/* For hosts that learn an asset's URL only when they write the rules. Until then a mark with its path stands there. */

const MARK = /burin-asset:([\w-]+)/g;

export const markOf = (file: string): string => `burin-asset:${Buffer.from(file).toString('base64url')}`;

export const withMarkedUrls = (extracted: Extracted): ModuleStyles[] =>
  withUrls(extracted, ({ file, query }) => markOf(file) + query.replace(/^\?url$/, ''));

export const replaceMarks = (text: string, replace: (file: string) => string): string =>
  text.replace(MARK, (_, name: string) => replace(Buffer.from(name, 'base64url').toString()));

/** A relative path as it can stand in a `url()`, with or without quotes. */
export const asUrl = (file: string): string =>
  encodeURI(file).replace(/['()#?]/g, char => `%${char.charCodeAt(0).toString(16)}`);

/** The script for run time. `codeOf` gives an expression for a file's URL. */
export const scriptWithUrls = (rules: RunTimeRules, codeOf: (file: string) => string): string =>
  replaceMarks(
    scriptFor(rules),
    file => `" + String(${codeOf(file)}).replace(${URL_ENDINGS}, ${JSON.stringify(ESCAPED)}) + "`,
  );

/** An inserted rule's URL would start from the page. This is code for one that starts from the running script. */
export function urlFromScript(code: string, isModule: boolean): string {
  const base = isModule ? 'import.meta.url' : '(document.currentScript && document.currentScript.src) || location.href';
  return `(globalThis.document ? new URL(${code}, ${base}).href : ${code})`;
}
