import type { ModuleStyles, RunTimeRules } from '../../stylesheet/index.js';

const URLS = /url\((?:"(?:\\.|[^"\\])*"|[^)"]*)\)/g;

type Process = (css: string) => Promise<string>;

/** The URLs that `process`, Vite's handling of CSS, gives the files that rules name. */
export async function realUrls(rules: { css: string }[], process: Process): Promise<(css: string) => string> {
  const real = new Map<string, string>();
  for (const url of new Set(rules.flatMap(({ css }) => css.match(URLS) ?? []))) {
    if (!/^url\(["']?\.?\/(?!\/)/.test(url)) continue;
    real.set(url, (await process(`a{background:${url}}`)).match(URLS)?.[0] ?? url);
  }
  return css => css.replace(URLS, url => real.get(url) ?? url);
}

export const rulesOf = (styles: ModuleStyles[]): { css: string }[] =>
  styles.flatMap(({ calls }) => calls).flatMap(({ rules }) => rules);

/** The rules that go into JavaScript, with their real URLs. */
export async function withRealUrls({ conflictingRules, all }: RunTimeRules, process: Process): Promise<RunTimeRules> {
  const real = await realUrls([...conflictingRules, ...all], process);
  const mend = (rules: typeof all): typeof all => rules.map(rule => ({ ...rule, css: real(rule.css) }));
  const mended = mend(all);
  return { conflictingRules: conflictingRules === all ? mended : mend(conflictingRules), all: mended };
}
