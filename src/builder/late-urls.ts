import { scriptFor, type ModuleStyles, type RunTimeRules } from '../stylesheet/index.js';
import { ESCAPED, URL_ENDINGS } from '../transform/edit.js';
import { replaceUrls } from '../transform/urls.js';
import { withUrls, type Extracted } from './asset-urls.js';

/*
 * A URL is late if it depends on where a rule ends up: in which sheet, or in a script. Until then a mark stands for the
 * path of the file, or of the folder that the URL starts from. `inSheet` and `inScript` fill the marks in.
 */

/** A mark is an absolute URL, so that CSS tools leave it alone and webpack takes it as a public path. */
const MARK = /burin-asset:\/\/([\w-]+)\//g;

export const markOf = (file: string): string => `burin-asset://${Buffer.from(file).toString('base64url')}/`;

/** A module's rules, with a mark for each file that they name. */
export const marked = (extracted: Extracted): ModuleStyles[] =>
  withUrls(extracted, ({ file, query }) => markOf(file) + query.replace(/^\?url$/, ''));

/** Fills in the marks of some CSS. */
export const inSheet = (css: string, urlOf: (file: string) => string): string =>
  css.replace(MARK, (_, name: string) => urlOf(Buffer.from(name, 'base64url').toString()));

/** The run-time script, where each mark stands in a JSON string. `codeOf` gives an expression to take its place. */
export const inScript = (rules: RunTimeRules, codeOf: (file: string) => string): string =>
  inSheet(scriptFor(rules), file => `" + ${codeOf(file)} + "`);

/** Each whole `url()` of some CSS, with the URL in it. */
export function tokensIn(css: string): [token: string, url: string][] {
  const found: [string, string][] = [];
  replaceUrls(css, (token, url) => (found.push([token, url]), token));
  return found;
}

/** For a host whose rules already have the URLs of its sheet, which an inserted rule would take to start from the page. */
export function replaced(rules: RunTimeRules, replace: (token: string, url: string) => string): RunTimeRules {
  const copy = (list: RunTimeRules['all']): RunTimeRules['all'] =>
    list.map(rule => ({ ...rule, css: replaceUrls(rule.css, replace) }));
  const all = copy(rules.all);
  return { conflictingRules: rules.conflictingRules === rules.all ? all : copy(rules.conflictingRules), all };
}

/** A relative path as it can stand in a `url()`, with or without quotes. */
export const fromPath = (file: string): string =>
  encodeURI(file).replace(/['()#?]/g, char => `%${char.charCodeAt(0).toString(16)}`);

/** The same, for a tool that reads CSS's escapes and does not decode a URL's. */
export const fromPathWithBackslashes = (file: string): string => file.replace(URL_ENDINGS, ESCAPED);

/** Code that does the same for a URL that is known only at run time. */
export const escapedCode = (code: string): string =>
  `String(${code}).replace(${URL_ENDINGS}, ${JSON.stringify(ESCAPED)})`;

/** Code for a URL that starts from the running script, and not from the page. */
export function codeFromScript(code: string, isModule: boolean): string {
  const base = isModule ? 'import.meta.url' : '(document.currentScript && document.currentScript.src) || location.href';
  return escapedCode(`(globalThis.document ? new URL(${code}, ${base}).href : ${code})`);
}

export { replaceUrls };
