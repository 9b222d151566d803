import { rejectCycle, type Token, type Tokens } from './token.js';

const isUnder = (path: string, group: string): boolean => path.startsWith(`${group}.`);

/** Lays `layers` over one another, with each alias to a set replaced by an alias to each of the set's tokens. */
export function expandSets(layers: Token[][]): Tokens {
  const tokens: Tokens = new Map();
  const layerOf = new Map<string, number>();
  const pending = new Map<Token, number>();
  layers.forEach((layer, index) => {
    for (const token of layer) {
      const earlier = tokens.get(token.path);
      if (earlier) pending.delete(earlier);
      tokens.set(token.path, { ...token, groupType: token.groupType ?? earlier?.type ?? earlier?.groupType });
      layerOf.set(token.path, index);
      if (token.target !== undefined) pending.set(tokens.get(token.path)!, index);
    }
  });

  function expand(alias: Token, trail: Token[]): void {
    if (trail.includes(alias)) rejectCycle(trail.slice(trail.indexOf(alias)));
    const layer = pending.get(alias);
    if (layer === undefined) return;
    const target = alias.target!;
    for (const other of pending.keys()) {
      // An alias may point at a sibling that its own group inherits.
      if (isUnder(target, other.path) && trail.includes(other) && isUnder(alias.path, other.path)) continue;
      if (other.path === target || isUnder(other.path, target) || isUnder(target, other.path)) {
        expand(other, [...trail, alias]);
      }
    }
    pending.delete(alias);
    const members = tokens.has(target) ? [] : [...tokens.keys()].filter(path => isUnder(path, target));
    if (members.length > 0) tokens.delete(alias.path);
    for (const member of members) {
      const path = alias.path + member.slice(target.length);
      if ((layerOf.get(path) ?? -1) >= layer) continue;
      tokens.set(path, { path, place: alias.place, value: `{${member}}` });
      layerOf.set(path, layer);
    }
  }

  // The deeper alias is the more specific, so it claims its paths first.
  for (const alias of [...pending.keys()].sort((a, b) => b.path.length - a.path.length)) expand(alias, []);
  return tokens;
}
