import { quietly } from './problem.js';
import type { Theme } from './theme.js';
import type { Token } from './token.js';
import { isFields, type Data } from './tree.js';
import { cssValue } from './values/index.js';

/** One that is a value of its own, and no part of a word such as `{size}rem`. */
const ALIAS = /(?<![\w.#-])\{([^{}]+)\}(?![\w%.])/g;

/** A token's CSS, and the names of the tokens that it has as `var()`. */
export interface Declaration {
  css: string;
  targets: string[];
  /** Its theme does not set it, but does set one of its targets. */
  isRepeated?: boolean;
}

/** What a token was written as. A field of a typography has no token of its own in the file. */
function writtenValueOf({ path }: Token, { tokens }: Theme): Data | undefined {
  if (tokens.has(path)) return tokens.get(path)!.value;
  const [, owner, key] = /^(.*)\.([^.]*)$/.exec(path) ?? [];
  const whole = tokens.get(owner)?.value;
  return isFields(whole) ? whole[key] : typeof whole === 'string' ? whole.replace(/\}$/, `.${key}}`) : undefined;
}

/**
 * A theme's values with `var()` for each alias. Where that would not give the same CSS, as in arithmetic or a modified
 * colour, the value stays resolved.
 */
export function withKeptAliases(theme: Theme, prefix: string): Map<string, Declaration> {
  const names = new Map([...theme.values].map(([name, { token }]) => [token.path, name]));

  function declarationOf(token: Token, resolved: string): Declaration {
    const targets: string[] = [];
    const toVar = (alias: string, path: string): string => {
      const name = names.get(path.trim()) ?? names.get(path.trim().replace(/\.\$?value$/, ''));
      if (name) targets.push(name);
      return name ? `var(--${prefix}${name})` : alias;
    };
    function linked(data: Data): Data {
      if (typeof data === 'string') return /["']|url\(/.test(data) ? data : data.replace(ALIAS, toVar);
      if (Array.isArray(data)) return data.map(linked);
      if (!isFields(data)) return data;
      if (typeof data.$ref === 'string')
        return toVar(
          '',
          data.$ref
            .slice(2)
            .replace(/\/\$value$/, '')
            .replaceAll('/', '.'),
        );
      return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, linked(item!)]));
    }
    const value = linked(writtenValueOf(token, theme) ?? null);
    if (targets.length === 0) return { css: resolved, targets };
    const isWhole = typeof value === 'string' && value.trim() === `var(--${prefix}${targets[0]})`;
    const css = isWhole ? value.trim() : quietly(() => cssValue({ ...token, value }));
    const filled = targets.reduce(
      (text, name) => text?.replace(`var(--${prefix}${name})`, () => theme.values.get(name)!.css),
      css,
    );
    return filled === resolved ? { css: css!, targets } : { css: resolved, targets: [] };
  }

  return new Map([...theme.values].map(([name, { token, css }]) => [name, declarationOf(token, css)]));
}

/**
 * The part of a theme that must be declared where it starts: what its own files set, and all that follows from that. A
 * `var()` is worked out on the element that declares it, so an alias has to be repeated beside its target.
 */
export function ownPart(
  theme: Theme,
  base: Theme,
  declarations: Map<string, Declaration>,
  first: Map<string, Declaration>,
): Map<string, Declaration> {
  const layers = theme.layers.filter(layer => !base.layers.includes(layer));
  const places = new Set(layers.flat().map(({ place }) => place));
  const own = new Set<string>();
  const users = new Map<string, string[]>();
  for (const [name, { css, targets }] of declarations) {
    if (places.has(theme.values.get(name)!.token.place) || css !== first.get(name)?.css) own.add(name);
    for (const target of targets) users.set(target, [...(users.get(target) ?? []), name]);
  }
  const needed = new Set(own);
  // The loop also reaches the names that it adds.
  for (const name of needed) for (const user of users.get(name) ?? []) needed.add(user);
  return new Map([...needed].map(name => [name, { ...declarations.get(name)!, isRepeated: !own.has(name) }]));
}
