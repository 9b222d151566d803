import { resolveAliases } from './aliases.js';
import { nameOf } from './name.js';
import { expandSets } from './sets.js';
import { reject, type Token } from './token.js';
import { partsOf } from './values/composites.js';
import { cssValue } from './values/index.js';

export interface Theme {
  name: string;
  /** By the token's name. */
  values: Map<string, { token: Token; css: string }>;
}

export function buildTheme(name: string, layers: Token[][]): Theme {
  const values: Theme['values'] = new Map();
  for (const token of resolveAliases(expandSets(layers)).flatMap(whole => [whole, ...partsOf(whole)])) {
    const key = nameOf(token.path);
    if (key === '') reject('token-name', token, 'has no letter or digit to make a name from.', 'Rename it.');
    const other = values.get(key)?.token;
    if (other) rejectClash(token, other);
    values.set(key, { token, css: cssValue(token) });
  }
  return { name, values };
}

function rejectClash(token: Token, other: Token): never {
  const reason = `and \`${other.path}\` are both named \`${nameOf(token.path)}\`.`;
  reject('token-name', token, reason, 'Rename one of them.', [other]);
}

/** A token that one theme lacks would silently keep the value of the theme around it. */
export function requireSameTokens(themes: Theme[], filesOf: (theme: string) => string[]): void {
  for (const source of themes) {
    for (const [key, { token }] of source.values) {
      for (const theme of themes) {
        const match = theme.values.get(key)?.token;
        if (!match) {
          const reason = `is in the theme \`${source.name}\`, but the theme \`${theme.name}\` lacks it.`;
          const hint = `Add it to ${filesOf(theme.name).join(' or ')}, or give it a default in a file that all themes share.`;
          reject('token-theme', token, reason, hint);
        }
        if (match.path !== token.path) rejectClash(match, token);
      }
    }
  }
}
