import { resolveAliases } from './aliases.js';
import { applyScopes } from './formats/figma-scopes.js';
import { nameOf } from './name.js';
import { attempt } from './problem.js';
import { expandSets } from './sets.js';
import { isInBroken, reject, type Token, type Tokens } from './token.js';
import { cssValue } from './values/index.js';
import { withParts } from './values/parts.js';

export interface Theme {
  name: string;
  /** By the token's name. */
  values: Map<string, { token: Token; css: string }>;
  /** By path, as written. The broken ones have no value. */
  tokens: Tokens;
}

export function buildTheme(name: string, layers: Token[][]): Theme {
  const values: Theme['values'] = new Map();
  const tokens = expandSets(layers);
  const isAliasOf = (alias: Token, { path }: Token): boolean => tokens.get(alias.path)?.value === `{${path}}`;
  function add(token: Token): void {
    const key = nameOf(token.path);
    if (key === '') reject('token-name', token, 'has no letter or digit to make a name from.', 'Rename it.');
    const other = values.get(key)?.token;
    if (other) {
      // A system that respells a token keeps the old spelling as an alias, and one name serves for both.
      const isRespelt = isAliasOf(token, other) || isAliasOf(other, token);
      if (isRespelt && cssValue(token) === values.get(key)!.css) return;
      rejectClash(token, other);
    }
    values.set(key, { token, css: cssValue(token) });
  }
  for (const whole of resolveAliases(tokens).map(applyScopes)) attempt(() => withParts(whole).forEach(add));
  return { name, values, tokens };
}

/** An export's themes may differ in their tokens. `initial` keeps a theme from inheriting one that it lacks. */
export function fillGaps(themes: Theme[]): Theme[] {
  const all = new Map(themes.flatMap(theme => [...theme.values]));
  for (const [key, { token }] of all) {
    for (const { values } of themes) if (!values.has(key)) values.set(key, { token, css: 'initial' });
  }
  return themes;
}

function rejectClash(token: Token, other: Token): never {
  const reason = `and \`${other.path}\` are both named \`${nameOf(token.path)}\`.`;
  reject('token-name', token, reason, 'Rename one of them.', [other]);
}

/** A token that one theme lacks would silently keep the value of the theme around it. */
export function requireSameTokens(themes: Theme[], filesOf: (theme: string) => string[]): void {
  const seen = new Set<string>();
  for (const source of themes) {
    for (const [key, { token }] of source.values) {
      if (seen.has(key)) continue;
      seen.add(key);
      for (const theme of themes) {
        if (token.fallback && !theme.values.has(key)) theme.values.set(key, { token, css: token.fallback });
        const match = theme.values.get(key)?.token;
        if (match) {
          if (match.path !== token.path) attempt(() => rejectClash(match, token));
        } else if (!isInBroken(token.path, theme.tokens)) {
          const reason = `is in the theme \`${source.name}\`, but the theme \`${theme.name}\` lacks it.`;
          const hint = `Add it to ${filesOf(theme.name).join(' or ')}, or give it a default in a file that all themes share.`;
          attempt(() => reject('token-theme', token, reason, hint));
        }
      }
    }
  }
}
