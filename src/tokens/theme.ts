import { resolveAliases } from './aliases.js';
import { applyScopes } from './formats/figma-scopes.js';
import { nameOf, spareNamesOf } from './name.js';
import { attempt, warn } from './problem.js';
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
  layers: Token[][];
}

/** Of the paths that share a name, the one that lost least to camel case keeps it, whatever their order. */
const byPlainness = ({ path: a }: Token, { path: b }: Token): number => a.length - b.length || (a < b ? -1 : 1);

export function buildTheme(name: string, layers: Token[][]): Theme {
  const tokens = expandSets(layers);
  const isAliasOf = (alias: Token, { path }: Token): boolean => tokens.get(alias.path)?.value === `{${path}}`;
  const parts = resolveAliases(tokens).map(applyScopes).flatMap(withParts);
  const byName = new Map<string, Token[]>();
  for (const token of parts) byName.set(nameOf(token.path), [...(byName.get(nameOf(token.path)) ?? []), token]);

  const values: Theme['values'] = new Map();
  function add(token: Token): void {
    let key: string | undefined = nameOf(token.path);
    if (key === '') reject('token-name', token, 'has no letter or digit to make a name from.', 'Rename it.');
    const css = cssValue(token);
    const namesakes = byName.get(key)!;
    // A system that respells a token keeps the old spelling as an alias, and one name serves for both.
    const isRespelt = (other: Token): boolean =>
      (isAliasOf(token, other) || isAliasOf(other, token)) && cssValue(other) === css;
    if (namesakes.slice(0, namesakes.indexOf(token)).some(isRespelt)) return;
    const [owner] = namesakes.toSorted(byPlainness);
    if (owner !== token && !isRespelt(owner)) {
      const usual: string = key;
      const isSpeltAlike = spareNamesOf(token.path)[1] === spareNamesOf(owner.path)[1] && !/[^\w.]/.test(token.path);
      key = isSpeltAlike ? undefined : spareNamesOf(token.path).find(spare => !byName.has(spare) && !values.has(spare));
      if (key === undefined) rejectClash(owner, token);
      const summary = `\`${token.path}\` is named \`${key}\`, because \`${owner.path}\` is \`${usual}\`.`;
      warn(summary, { code: 'token-name', place: token.place, summary, hint: 'Use that name, or rename one of them.' });
    }
    values.set(key, { token, css });
  }
  for (const token of parts) attempt(() => add(token));
  return { name, values, tokens, layers };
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
