import type { RunTimeRules } from '../src/build/index.js';

const URLS = /url\((?:"(?:\\.|[^"\\])*"|[^)"]*)\)/g;

/** The rules that go into JavaScript, with the URLs that `process`, Vite's handling of CSS, gives their files. */
export async function withRealUrls(
  { rivals, all }: RunTimeRules,
  process: (css: string) => Promise<string>,
): Promise<RunTimeRules> {
  const real = new Map<string, string>();
  for (const url of new Set([...rivals, ...all].flatMap(({ css }) => css.match(URLS) ?? []))) {
    if (!/^url\(["']?\.?\/(?!\/)/.test(url)) continue;
    real.set(url, (await process(`a{background:${url}}`)).match(URLS)?.[0] ?? url);
  }
  const mend = (rules: typeof all): typeof all =>
    rules.map(rule => ({ ...rule, css: rule.css.replace(URLS, url => real.get(url) ?? url) }));
  const mended = mend(all);
  return { rivals: rivals === all ? mended : mend(rivals), all: mended };
}
