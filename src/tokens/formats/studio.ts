import type { Token } from '../token.js';
import type { Tree } from '../tree.js';
import { always, combine, type Choice, type Option } from './choice.js';
import { at, listIn, malformed, mapIn, textIn, type Reader } from './shape.js';

/** An export of Tokens Studio, from one file or from a folder. */
export interface Studio {
  /** Holds `$metadata` and `$themes`, where the export has them. */
  index: Tree;
  /** The sets that are there, whether or not the index names them. */
  present: string[];
  setNamed(name: string, from: Tree): Token[];
}

interface Theme extends Option {
  sets: Map<string, Tree>;
}

function groupsOf(index: Tree): Theme[][] {
  const groups = new Map<unknown, Theme[]>();
  for (const theme of at(index, '$themes') ? listIn(index, '$themes') : []) {
    const sets = mapIn(theme, 'selectedTokenSets');
    for (const [name, status] of sets) {
      if (!['enabled', 'source', 'disabled'].includes(status.data as string)) {
        malformed(status, `The set \`${name}\` has no known status.`, 'Write "enabled", "source" or "disabled".');
      }
    }
    const group = at(theme, 'group')?.data || '';
    groups.set(group, [...(groups.get(group) ?? []), { name: textIn(theme, 'name'), place: theme.place, sets }]);
  }
  return [...groups.values()];
}

export function readStudio({ index, present, setNamed }: Studio): Choice {
  const listed = at(index, '$metadata', 'tokenSetOrder') ? listIn(at(index, '$metadata')!, 'tokenSetOrder') : [];
  const order = new Map(listed.map(item => [String(item.data), item]));
  for (const name of present) if (!order.has(name)) order.set(name, index);
  const groups = groupsOf(index);
  if (groups.length === 0)
    return always(
      index.place,
      [...order].map(([name, from]) => setNamed(name, from)),
    );

  return combine(groups).map(({ name, taken }) => {
    const selected = taken.flatMap(theme => [...theme.sets]);
    const names = [...new Set([...order.keys(), ...selected.map(([set]) => set)])];
    // A source set is there to be referred to, so an enabled one overrides it wherever it is in the order.
    const layers = ['source', 'enabled'].flatMap(status =>
      names.flatMap(set => {
        const from = selected.find(([other, { data }]) => other === set && data === status);
        return from ? [setNamed(set, from[1])] : [];
      }),
    );
    return { name, place: taken[0].place, layers };
  });
}

const aliasesIn = (tokens: Token[]): string[] =>
  tokens.flatMap(({ value }) => JSON.stringify(value).match(/(?<=\{)[^{}"]+(?=\})/g) ?? []);

/** A one-file export, whose top keys are sets. `isAlone` says that no other file can define an alias's target. */
export function readStudioFile(file: Tree, { tokensOf }: Reader, isAlone: boolean): Choice[] | undefined {
  const hasIndex = !!(at(file, '$themes')?.items ?? at(file, '$metadata', 'tokenSetOrder'));
  if (!hasIndex && !isAlone) return undefined;
  const tops = [...(file.children ?? [])].filter(([key, top]) => !key.startsWith('$') && top.children);
  const whole = tokensOf(file, hasIndex);
  const paths = new Set(whole.map(token => token.path));
  if (tops.some(([key]) => paths.has(key))) return undefined;

  const inSets = new Set(
    tops.flatMap(([key]) => [...paths].flatMap(path => (path.startsWith(`${key}.`) ? path.slice(key.length + 1) : []))),
  );
  const aliases = aliasesIn(whole);
  const omitsSets = aliases.some(alias => inSets.has(alias) && !paths.has(alias));
  const namesSets = !omitsSets && aliases.some(alias => paths.has(alias) && !inSets.has(alias));
  // Older exports have no index. Their spelling and their aliases tell them from a file with one wrong alias.
  const isOlder = omitsSets && whole.every(token => token.isFluent && token.type) && aliases.every(a => inSets.has(a));
  if (hasIndex ? namesSets : !isOlder) return undefined;

  const sets = new Map(tops.map(([name, set]) => [name, tokensOf(set, true)]));
  const setNamed = (name: string, from: Tree): Token[] =>
    sets.get(name) ?? malformed(from, `There is no set named \`${name}\`.`, 'Export all sets, or remove this mention.');
  const choice = readStudio({ index: file, present: [...sets.keys()], setNamed });
  // With no alias to say otherwise, the file is also plain groups, whose names an app may be using.
  return omitsSets ? [choice] : [always(file.place, [whole]), choice];
}
