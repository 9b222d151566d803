import { BurinError, diagnostic, relativePath } from '../diagnostics/index.js';
import { combine } from './formats/choice.js';
import { readFormats, type Settings, type TokenFile } from './formats/index.js';
import { printCss, printTypeScript } from './print.js';
import { attemptAll, fail, gather, giveUp, hasErrors } from './problem.js';
import { buildTheme, fillGaps, requireSameTokens } from './theme.js';

export type { TokenFile };

interface TokenSources extends Settings {
  /** The files that every theme starts from. A later file overrides an earlier one. */
  shared: TokenFile[];
  /** Each theme's own files, by a name that passes `isThemeName`. An export may bring themes of its own. */
  themes: Map<string, TokenFile[]>;
  /** Messages give paths from here. */
  root: string;
}

function compile(sources: TokenSources): Record<string, string> {
  const { shared, themes: own, platform, root } = sources;
  const all = [...shared, ...[...own.values()].flat()];
  // What a file that can't be read would define is unknown, so no alias is judged without it.
  const [base, ...added] = attemptAll([shared, ...own.values()], files =>
    readFormats(files, sources, all.length === 1),
  );
  const filesOf = new Map<string, TokenFile[]>();
  const themes = (own.size > 0 ? [...own.keys()] : ['']).flatMap((given, i) => {
    const variants = combine([...base, ...(added[i] ?? [])]).map(({ name: chosen, taken }) => {
      const name = [given, chosen].filter(Boolean).join('-') || 'default';
      if (filesOf.has(name))
        fail('token-theme', taken.at(-1)!.place, `Two themes are named \`${name}\`.`, 'Rename one.');
      filesOf.set(name, own.get(given) ?? shared);
      return buildTheme(
        name,
        taken.flatMap(variant => variant.layers),
      );
    });
    return fillGaps(variants);
  });
  requireSameTokens(themes, name => filesOf.get(name)!.map(({ file }) => relativePath(root, file)));
  if (hasErrors()) giveUp();
  if (themes[0].values.size === 0) {
    const [{ file }] = all;
    const hint = 'A token is an object with `$value`, `value` or `aliasOf`.';
    fail('token-platform', { file, line: 1, column: 1 }, `There are no tokens for the platform \`${platform}\`.`, hint);
  }
  return { 'tokens.ts': printTypeScript(themes), 'tokens.css': printCss(themes) };
}

/** Gives the text of `tokens.ts` and `tokens.css`, or throws a BurinError with all the errors. */
export function compileTokens(sources: TokenSources): Record<string, string> {
  const { result, errors } = gather(() => compile(sources));
  if (errors.length === 0) return result!;
  throw new BurinError(
    errors.map(draft => diagnostic('error', draft)),
    sources.root,
  );
}
