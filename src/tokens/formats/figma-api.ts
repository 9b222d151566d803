import { attemptAll, fail } from '../problem.js';
import type { Token } from '../token.js';
import { dataOf, type Data, type Tree } from '../tree.js';
import { joinAlike, withDefaultFirst, type Choice, type Variant } from './choice.js';
import { applyScopes, pathOfVariable, scopesIn } from './figma-scopes.js';
import { at, listIn, malformed, mapIn, textIn } from './shape.js';

const TYPES = new Map(Object.entries({ COLOR: 'color', FLOAT: 'number', STRING: 'string', BOOLEAN: 'boolean' }));

const bodyOf = (file: Tree): Tree => (at(file, 'meta', 'variables') ? at(file, 'meta')! : file);

export function isApiResponse(file: Tree): boolean {
  const variables = at(bodyOf(file), 'variables')?.children?.values() ?? [];
  return [...variables].some(variable => at(variable, 'variableCollectionId')?.data);
}

const targetOf = (value: Tree): string | undefined =>
  at(value, 'type')?.data === 'VARIABLE_ALIAS' ? textIn(value, 'id') : undefined;

/** Figma keeps numbers in 32 bits, so that 0.1 comes as 0.10000000149. */
const rounded = (data: Data): Data => (typeof data === 'number' ? Number(data.toPrecision(7)) : data);

function literal(value: Tree): Data {
  const channels = ['r', 'g', 'b'].map(key => at(value, key)?.data);
  if (!channels.every(channel => typeof channel === 'number')) return rounded(dataOf(value));
  const bytes = channels.map(channel => Math.round(channel * 255));
  const alpha = rounded(at(value, 'a')?.data ?? 1);
  if (alpha !== 1) return `rgb(${bytes.join(' ')} / ${String(alpha)})`;
  return { colorSpace: 'srgb', components: bytes.map(byte => byte / 255) };
}

/** The answer of Figma's REST API for a file's local variables: each collection is a choice of modes. */
export function readApiResponse(file: Tree): Choice[] {
  const variables = mapIn(bodyOf(file), 'variables');
  const collections = mapIn(bodyOf(file), 'variableCollections');
  const collectionOf = (variable: Tree): Tree =>
    collections.get(textIn(variable, 'variableCollectionId')) ??
    malformed(variable, "This variable's collection isn't in the file.", 'Export the variables again.');
  const overridesIn = (collection: Tree): Tree[] => [
    ...(at(collection, 'variableOverrides')?.children?.values() ?? []),
  ];

  // A library's variable, or a deleted one, counts only if something refers to it.
  const isOwn = (variable: Tree): boolean => !['remote', 'deletedButReferenced'].some(key => at(variable, key)?.data);
  const own = [...variables.values()].filter(isOwn);
  const used = new Set(own.length > 0 ? own : variables.values());
  function useTargets(values: Map<string, Tree> | undefined): void {
    for (const value of values?.values() ?? []) {
      const target = variables.get(targetOf(value) ?? '');
      if (target) used.add(target);
      else if (at(value, 'color')) useTargets(value.children);
    }
  }
  for (const values of [...collections.values()].flatMap(overridesIn)) useTargets(values.children);
  for (const variable of used) useTargets(mapIn(variable, 'valuesByMode'));

  // Names are unique only within a collection.
  const nameOf = (variable: Tree): string => pathOfVariable(textIn(variable, 'name'));
  const counts = new Map<string, number>();
  for (const variable of used) counts.set(nameOf(variable), (counts.get(nameOf(variable)) ?? 0) + 1);
  const pathOf = (variable: Tree): string =>
    counts.get(nameOf(variable)) === 1 ? nameOf(variable) : `${nameOf(collectionOf(variable))}.${nameOf(variable)}`;

  function tokenOf(variable: Tree, value: Tree | undefined, mode: string): Token {
    const path = pathOf(variable);
    if (!value) malformed(variable, `\`${path}\` has no value for the mode \`${mode}\`.`, 'Give it one in Figma.');
    const dataFor = (part: Tree): Data => {
      const id = targetOf(part);
      if (id === undefined) return literal(part);
      const target = variables.get(id);
      if (target) return `{${pathOf(target)}}`;
      const summary = `\`${path}\` refers to \`${id}\`, which isn't in the file.`;
      fail('token-alias', part.place, summary, 'Export the variables again, or detach the alias in Figma.');
    };
    const type = TYPES.get(textIn(variable, 'resolvedType'));
    const scopes = scopesIn(at(variable, 'scopes')) ?? [];
    const description = String(at(variable, 'description')?.data ?? '');
    // A composed colour is a colour and a percentage, and either may be an alias.
    const [color, opacity] = [at(value, 'color'), at(value, 'opacity')];
    const token: Token = { path, place: value.place, type, scopes, description, value: dataFor(color ?? value) };
    if (color && opacity) {
      const share = dataFor(opacity);
      token.modifiers = [{ type: 'alpha', value: typeof share === 'number' ? `${share}%` : share, isPercent: true }];
    }
    return applyScopes(token);
  }

  /** A collection's modes, and those of the collections that extend it. */
  function variantsOf(id: string, members: [string, Tree][], inherited?: Map<string, (Tree | undefined)[]>): Variant[] {
    const collection = collections.get(id)!;
    const isDefault = (mode: Tree): boolean => at(mode, 'modeId')?.data === at(collection, 'defaultModeId')?.data;
    const modes = withDefaultFirst(listIn(collection, 'modes'), isDefault);
    if (modes.length === 0) malformed(collection, 'This collection has no modes.', 'Export the variables again.');
    const valuesByMode = new Map<string, (Tree | undefined)[]>();
    const variants = modes.map(mode => {
      const modeId = textIn(mode, 'modeId');
      const name = `${inherited ? `${textIn(collection, 'name')} ` : ''}${textIn(mode, 'name')}`;
      const values = members.map(([key, variable], i) =>
        inherited
          ? (at(collection, 'variableOverrides', key, modeId) ?? inherited.get(textIn(mode, 'parentModeId'))?.[i])
          : at(variable, 'valuesByMode', modeId),
      );
      valuesByMode.set(modeId, values);
      return {
        name,
        place: mode.place,
        layers: [attemptAll([...members.entries()], ([i, [, variable]]) => tokenOf(variable, values[i], name))],
      };
    });
    const extensions = [...collections].filter(([, other]) => parentOf(other) === id);
    return [...variants, ...extensions.flatMap(([key]) => variantsOf(key, members, valuesByMode))];
  }
  const parentOf = (collection: Tree): Data | undefined => at(collection, 'parentVariableCollectionId')?.data;

  const choices = [...collections].flatMap(([id, collection]) => {
    const members = [...variables].filter(
      ([, variable]) => used.has(variable) && collectionOf(variable) === collection,
    );
    if (members.length > 0 && parentOf(collection))
      malformed(collection, 'This collection extends another, but has variables of its own.', 'Export it again.');
    return members.length > 0 ? [variantsOf(id, members)] : [];
  });
  return joinAlike(choices);
}
