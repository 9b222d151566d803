import { BurinError, diagnostic, formatDiagnostic, relativePath } from '../diagnostics/index.js';
import { combine } from './formats/choice.js';
import { readFormats, type Settings, type TokenFile } from './formats/index.js';
import { printCss, printTypeScript, type PrintOptions } from './print.js';
import { attemptAll, fail, gather, giveUp, hasErrors } from './problem.js';
import { buildTheme, fillGaps, requireSameTokens } from './theme.js';
import type { Token } from './token.js';

export type { TokenFile };

interface TokenSources extends Settings, PrintOptions {
  onWarning?(message: string): void;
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
  /** With kept aliases a theme may set only some tokens, and takes the others from the first. */
  let first: Token[][] | undefined;
  const themes = (own.size > 0 ? [...own.keys()] : ['']).flatMap((given, i) => {
    const variants = combine([...base, ...(added[i] ?? [])]).map(({ name: chosen, taken }) => {
      const name = [given, chosen].filter(Boolean).join('-') || 'default';
      if (filesOf.has(name))
        fail('token-theme', taken.at(-1)!.place, `Two themes are named \`${name}\`.`, 'Rename one.');
      filesOf.set(name, own.get(given) ?? shared);
      const layers = taken.flatMap(variant => variant.layers);
      if (!sources.keepAliases) return buildTheme(name, layers);
      first ??= layers;
      const lacked = i === 0 ? [] : first.filter(layer => !layers.includes(layer));
      const common = i === 0 ? [] : layers.filter(layer => first!.includes(layer));
      return buildTheme(name, [...common, ...lacked, ...layers.filter(layer => !common.includes(layer))]);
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
  if (sources.dark !== undefined && !themes.some(({ name }) => name === sources.dark)) {
    const hint = `Give --dark one of ${themes.map(({ name }) => name).join(', ')}.`;
    fail(
      'token-theme',
      { file: all[0].file, line: 1, column: 1 },
      `There is no theme named \`${sources.dark}\`.`,
      hint,
    );
  }
  return { 'tokens.ts': printTypeScript(themes, sources), 'tokens.css': printCss(themes, sources) };
}

/** Gives the text of `tokens.ts` and `tokens.css`, or throws a BurinError with all the errors. */
export function compileTokens(sources: TokenSources): Record<string, string> {
  const { result, errors, warnings } = gather(() => compile(sources));
  for (const draft of warnings) sources.onWarning?.(formatDiagnostic(diagnostic('warning', draft), sources.root));
  if (errors.length === 0) return result!;
  throw new BurinError(
    errors.map(draft => diagnostic('error', draft)),
    sources.root,
  );
}
