import { BurinError, diagnostic, relativePath } from '../diagnostics/index.js';
import { collect } from './collect.js';
import { decode } from './decode.js';
import { parse } from './parse.js';
import { choosePlatform } from './platform.js';
import { printCss, printTypeScript } from './print.js';
import { attemptAll, fail, gather, giveUp, hasErrors } from './problem.js';
import { buildTheme, requireSameTokens } from './theme.js';
import type { Token } from './token.js';

export interface TokenFile {
  file: string;
  bytes: Uint8Array;
}

interface TokenSources {
  /** The files that every theme starts from. A later file overrides an earlier one. */
  shared: TokenFile[];
  /** Each theme's own files, by a name that passes `isThemeName`. With none, there is one theme, `default`. */
  themes: Map<string, TokenFile[]>;
  platform: string;
  /** Messages give paths from here. */
  root: string;
}

function compile({ shared, themes: own, platform, root }: TokenSources): Record<string, string> {
  const read = ({ file, bytes }: TokenFile): Token[] =>
    collect(choosePlatform(parse(file, decode(file, bytes)), platform));
  // What a file that can't be read would define is unknown, so no alias is judged without it.
  const all = [...shared, ...[...own.values()].flat()];
  const tokensOf = new Map(attemptAll(all, file => [file, read(file)] as const));
  const files = own.size > 0 ? own : new Map<string, TokenFile[]>([['default', []]]);
  const themes = [...files].map(([name, layers]) =>
    buildTheme(
      name,
      [...shared, ...layers].map(file => tokensOf.get(file)!),
    ),
  );
  requireSameTokens(themes, name => files.get(name)!.map(({ file }) => relativePath(root, file)));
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
