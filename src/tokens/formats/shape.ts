import { fail } from '../problem.js';
import type { Token } from '../token.js';
import type { Tree } from '../tree.js';

/** What a format's reader needs from outside. */
export interface Reader {
  /** The file that `from` names, parsed. */
  open(file: string, from: Tree): Tree;
  tokensOf(tree: Tree, isStudio?: boolean): Token[];
}

export const at = (tree: Tree | undefined, ...keys: string[]): Tree | undefined =>
  keys.reduce((node, key) => node?.children?.get(key), tree);

export function malformed(tree: Tree, summary: string, hint: string): never {
  fail('token-structure', tree.place, summary, hint);
}

function field<T>(tree: Tree, key: string, kind: string, take: (child: Tree) => T | undefined): T {
  const child = at(tree, key);
  const found = child && take(child);
  if (found !== undefined) return found;
  if (child) malformed(child, `\`${key}\` isn't ${kind}.`, `Write it as ${kind}.`);
  malformed(tree, `This has no \`${key}\`.`, `Add it, as ${kind}.`);
}

export const textIn = (tree: Tree, key: string): string =>
  field(tree, key, 'text', ({ data }) => (typeof data === 'string' ? data : undefined));
export const listIn = (tree: Tree, key: string): Tree[] => field(tree, key, 'a list', child => child.items);
export const mapIn = (tree: Tree, key: string): Map<string, Tree> =>
  field(tree, key, 'an object', child => child.children);
