import { requireWithin } from './limits.js';
import { attempt } from './problem.js';
import { rejectCycle, type Token, type Tokens } from './token.js';

const isUnder = (path: string, group: string): boolean => path.startsWith(`${group}.`);

/** The groups around a path. */
const groupsOf = (path: string): string[] => [...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index));

/** The paths in each group, at any depth. */
class Groups {
  private readonly paths = new Map<string, Set<string>>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) this.add(path);
  }

  add(path: string): void {
    for (const group of groupsOf(path)) this.paths.set(group, (this.paths.get(group) ?? new Set<string>()).add(path));
  }

  delete(path: string): void {
    for (const group of groupsOf(path)) this.paths.get(group)!.delete(path);
  }

  under(group: string): string[] {
    return [...(this.paths.get(group) ?? [])];
  }
}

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

  const types = new Map([...new Set(layers.flat().map(token => token.groupTypes))].flatMap(map => [...(map ?? [])]));
  const typeAround = (path: string): string | undefined =>
    types.get(groupsOf(path).findLast(group => types.has(group))!);
  /** A group keeps its `$type` where a later file adds to it, and passes it on to a group that extends it. */
  const withGroupTypes = (): Tokens => {
    for (const token of types.size > 0 ? tokens.values() : []) token.groupType ??= typeAround(token.path);
    return tokens;
  };

  if (pending.size === 0) return withGroupTypes();
  const aliases = new Map([...pending.keys()].map((alias, rank) => [alias.path, { alias, rank }]));
  const [groups, aliasGroups] = [new Groups(tokens.keys()), new Groups(aliases.keys())];
  const trail = new Set<Token>();
  let made = 0;

  /** The aliases that can add to what `alias` points at, or be it. */
  function* neededBy(alias: Token): Generator<Token, void> {
    const target = alias.target!;
    const related = [...groupsOf(target), target, ...aliasGroups.under(target)].flatMap(
      path => aliases.get(path) ?? [],
    );
    for (const { alias: other } of related.sort((a, b) => a.rank - b.rank)) {
      // An alias may point at a sibling that its own group inherits.
      const isInherited = isUnder(target, other.path) && trail.has(other) && isUnder(alias.path, other.path);
      if (pending.has(other) && !isInherited) yield other;
    }
  }

  function expand(alias: Token): void {
    const [target, layer] = [alias.target!, pending.get(alias)!];
    pending.delete(alias);
    const members = tokens.has(target) || alias.isBroken ? [] : groups.under(target);
    if (members.length > 0 && tokens.delete(alias.path)) groups.delete(alias.path);
    const inherited = members.length > 0 ? typeAround(`${target}.`) : undefined;
    if (inherited && !types.has(alias.path)) types.set(alias.path, inherited);
    for (const member of members) {
      for (const group of groupsOf(member).filter(name => isUnder(name, target) && types.has(name))) {
        const heir = alias.path + group.slice(target.length);
        if (!types.has(heir)) types.set(heir, types.get(group)!);
      }
      const path = alias.path + member.slice(target.length);
      if ((layerOf.get(path) ?? -1) >= layer) {
        // A group that extends another inherits its `$type` too, for the tokens that it overrides.
        const override = tokens.get(path);
        if (override) override.groupType ??= tokens.get(member)!.groupType;
        continue;
      }
      requireWithin('tokens', ++made, alias.place);
      requireWithin('depth', path.split('.').length, alias.place);
      tokens.set(path, { path, place: alias.place, value: `{${member}}` });
      groups.add(path);
      layerOf.set(path, layer);
    }
  }

  // A stack of our own lets a chain have any length.
  const stack: [Token, Generator<Token, void>][] = [];
  function begin(alias: Token): void {
    if (trail.has(alias)) {
      attempt(() => rejectCycle([...trail].slice([...trail].indexOf(alias))));
      alias.isBroken = true;
      return;
    }
    trail.add(alias);
    stack.push([alias, neededBy(alias)]);
  }

  // The deeper alias is the more specific, so it claims its paths first.
  for (const first of [...pending.keys()].sort((a, b) => b.path.length - a.path.length)) {
    if (pending.has(first)) begin(first);
    while (stack.length > 0) {
      const [alias, needed] = stack.at(-1)!;
      const { value: next } = needed.next();
      if (next) begin(next);
      else {
        expand(alias);
        trail.delete(alias);
        stack.pop();
      }
    }
  }
  return withGroupTypes();
}
