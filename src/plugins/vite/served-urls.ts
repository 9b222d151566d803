import { lateUrls } from '../../builder/index.js';
import type { ModuleStyles, RunTimeRules } from '../../stylesheet/index.js';

/** Vite's handling of CSS. */
type Process = (css: string) => Promise<string>;

/** Asks Vite what it makes of each `url()` in these rules that names a file of the project or of `public/`. */
export async function servedUrls(rules: { css: string }[], process: Process): Promise<(token: string) => string> {
  const served = new Map<string, string | undefined>();
  for (const [token, url] of rules.flatMap(({ css }) => lateUrls.tokensIn(css))) {
    if (served.has(token) || !/^\.?\/(?!\/)/.test(url)) continue;
    served.set(token, lateUrls.tokensIn(await process(`a{background:${token}}`))[0]?.[0]);
  }
  return token => served.get(token) ?? token;
}

export const rulesOf = (styles: ModuleStyles[]): { css: string }[] =>
  styles.flatMap(({ calls }) => calls).flatMap(({ rules }) => rules);

/** The rules that go into JavaScript, which Vite's handling of CSS never sees. */
export const withServedUrls = async (rules: RunTimeRules, process: Process): Promise<RunTimeRules> =>
  lateUrls.replaced(rules, await servedUrls([...rules.conflictingRules, ...rules.all], process));
