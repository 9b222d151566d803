import { applyScopes, figmaField, pathOfVariable, scopesIn } from './formats/figma-scopes.js';
import { at } from './formats/shape.js';
import { holdsDtcg, isKeyword } from './platform.js';
import { attempt, fail, warn } from './problem.js';
import { reject, type Token } from './token.js';
import { dataOf, keysOf, type Tree } from './tree.js';
import { annotationsOf, isComputation } from './values/annotations.js';
import { isStudioType, isTypeName } from './values/types.js';

const UNREAD = ['generate'];
const FLUENT_KEYS = ['value', 'aliasOf'];
const NOTES = /^(\$.*|_.*|type|description|comment|name|fullName|prefix)$/;

function refuse(token: Token, reason: string, hint: string): never {
  reject('token-structure', token, reason, hint);
}

/** The path of the group that `$extends` names, or that a `$ref` in a group's place points at. */
function baseOf(tree: Tree, root: Tree): string | undefined {
  const base = at(tree, '$extends', '$ref') ?? at(tree, '$extends');
  const pointer = (base ?? at(tree, '$ref'))?.data;
  if (typeof pointer !== 'string' || !pointer.startsWith('#/') || at(tree, '$value')) return undefined;
  const keys = keysOf(pointer.slice(1));
  const isGroup = (node?: Tree): boolean => !!node && holdsDtcg(node) && !at(node, '$value');
  return base || isGroup(tree) || isGroup(at(root, ...keys)) ? keys.join('.') : undefined;
}

function withFigmaNotes(token: Token, tree: Tree): Token {
  const target = at(figmaField(tree, 'aliasData'), 'targetVariableName')?.data;
  const standsFor = typeof target === 'string' ? pathOfVariable(target) : undefined;
  return applyScopes({ ...token, standsFor, scopes: scopesIn(figmaField(tree, 'scopes')) });
}

interface File {
  root: Tree;
  /** Tokens Studio lets a token hold others. The other formats forbid it. */
  mayNest: boolean;
  groupTypes: Map<string, string>;
}

/** Where tools keep a token's values for other modes. */
const MODE_KEY = /^(\$?modes?|valuesByMode|darkValue)$/;

function warnOfModes({ path, place }: Token, tree: Tree): void {
  const extensions = at(tree, '$extensions');
  const holders = [tree, extensions, ...(extensions?.children?.values() ?? [])];
  const modes = holders
    .flatMap(holder => [...(holder?.children ?? [])])
    .find(([key, { children }]) => MODE_KEY.test(key) && (key === 'darkValue' || children?.size));
  if (!modes) return;
  warn(`modes ${place.file}`, {
    code: 'token-theme',
    place: modes[1].place,
    summary: `\`${path}\` has values for other modes in \`${modes[0]}\`, which burin drops here and in the rest of this file.`,
    hint: 'Put each mode in a file of its own, and pass it with --theme.',
  });
}

/** A group's `$deprecated` holds for all that is in it, unless a token says otherwise. */
function deprecationOf(tree: Tree, inherited?: string): string | undefined {
  const data = (at(tree, '$deprecated') ?? at(tree, 'deprecated'))?.data;
  return data === undefined ? inherited : typeof data === 'string' ? data : data ? '' : undefined;
}

function* walk(file: File, tree: Tree, keys: string[], group?: Partial<Token>): Generator<Token> {
  const { place, children } = tree;
  const { groupTypes } = file;
  const groupType = group?.groupType;
  const deprecation = deprecationOf(tree, group?.deprecation);
  const token: Token = { path: keys.join('.'), place, value: null, groupType, groupTypes, deprecation };
  if (!children) refuse(token, 'is neither a token nor a group.', 'Write a token as { "$value": ... }.');
  const keyword = (key: string): Tree | undefined => {
    const child = children.get(key);
    return isKeyword(key, child) ? child : undefined;
  };
  const textOf = (key: string): string | undefined => {
    const tree = children.get(key);
    if (!tree) return undefined;
    if (typeof tree.data !== 'string') refuse(token, `has a \`${key}\` that isn't text.`, 'Write it as a string.');
    return tree.data.trim();
  };
  const unread = UNREAD.find(keyword);
  if (unread)
    refuse(token, `uses \`${unread}\`, which burin doesn't read.`, 'Write out the values that it stands for.');

  token.type = textOf('$type');
  const looseType = children.get('type')?.data;
  const base = baseOf(tree, file.root);
  const target = (keyword('aliasOf') && textOf('aliasOf')) ?? base ?? textOf('$extends');
  const computed = keyword('computed');
  const value =
    children.get('$value') ?? keyword('value') ?? (computed && isComputation(computed) ? computed : undefined);
  const pointer = base === undefined ? children.get('$ref') : undefined;
  let members = [...children].filter(([key, child]) => {
    if (key.startsWith('$')) return key === '$root';
    if (child === value || (key === 'aliasOf' && target !== undefined)) return false;
    // Style Dictionary's output keeps each token's source.
    if (value && key === 'original' && children.has('path')) return false;
    // Fluent's files start with a `Meta` block.
    // Exporters put notes such as a version or a date at the top, where no token is a bare value.
    if (keys.length === 0 && (!child.children || (key === 'Meta' && !holdsDtcg(child)))) return false;
    return !!child.children || !(value || target !== undefined || NOTES.test(key));
  });

  if (value && target !== undefined) refuse(token, 'has both a value and an alias.', 'Keep one of them.');
  if (value || pointer) {
    members = members.filter(([, child]) => holdsDtcg(child) || FLUENT_KEYS.some(key => child.children?.has(key)));
    if (members.length > 0 && !file.mayNest)
      refuse(token, `has a value and also holds \`${members[0][0]}\`.`, 'Move its value to a `$root` token in it.');
    const isFluent = !!value && !children.has('$value');
    const type = token.type ?? (isFluent || isTypeName(looseType) ? textOf('type') : undefined);
    const data = value ? dataOf(value) : { $ref: dataOf(pointer!) };
    const isStudio =
      file.mayNest ||
      isStudioType(type ?? groupType) ||
      (isFluent && !!type) ||
      !!at(tree, '$extensions', 'studio.tokens');
    warnOfModes(token, tree);
    yield withFigmaNotes({ ...token, type, isFluent, isStudio, value: data, ...annotationsOf(children) }, tree);
  } else if (target !== undefined) {
    const path = target.replace(/^\{(.*)\}$/, '$1');
    yield { ...token, value: `{${path}}`, target: path };
  }
  if (token.type && !value && !pointer) groupTypes.set(token.path, token.type);
  const own = { groupType: token.type ?? (isTypeName(looseType) ? looseType : groupType), deprecation };
  for (const [key, child] of members) {
    const inner = [...keys, key];
    const broken = { path: inner.join('.'), place: child.place, value: null, isBroken: true };
    yield* attempt(() => [...walk(file, child, inner, own)]) ?? [broken];
  }
}

/** A file's tokens, in its order. */
export function collect(tree: Tree, mayNest = false): Token[] {
  const tokens = tree.children ? [...walk({ root: tree, mayNest, groupTypes: new Map() }, tree, [])] : [];
  if (!tree.children || tokens.some(token => token.path === '')) {
    const hint = 'Write it as { "brand": { "$value": "#0f6cbd" } }.';
    fail('token-structure', tree.place, "This file isn't a group of named tokens.", hint);
  }
  return tokens;
}
