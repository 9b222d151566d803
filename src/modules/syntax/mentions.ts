import type { Node } from '@babel/types';
import { forEachChild, visitOffsets } from './nodes.js';

/** The source of a regular expression that matches any of the words. */
export const anyOf = (words: Iterable<string>): string =>
  [...words].map(word => word.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')).join('|');

/**
 * Whether a node at which the word stands passes the test. The text only says where to look, which spares a walk of
 * the whole tree. In a comment or a string, the test is given the node around the word.
 */
export function someMention(
  word: string,
  root: Node,
  text: string,
  test: (node: Node, ancestors: Node[]) => boolean,
): boolean {
  const code = text.slice(root.start!, root.end!);
  const offsets: number[] = [];
  for (let at = code.indexOf(word); word && at >= 0; at = code.indexOf(word, at + word.length)) {
    if (!/[\w$]/.test(code.charAt(at - 1) + code.charAt(at + word.length))) offsets.push(root.start! + at);
  }
  let isFound = false;
  if (offsets.length > 0) visitOffsets(root, offsets, (node, ancestors) => (isFound ||= test(node, ancestors)));
  return isFound;
}

/** Whether an identifier has the name, apart from `declaration` or its `id`. Scopes are not told apart. */
export function isReferenced(name: string, declaration: Node, root: Node, text: string): boolean {
  const id = 'id' in declaration ? declaration.id : declaration;
  return someMention(name, root, text, node => node !== id && 'name' in node && node.name === name);
}

const nameCounts = new WeakMap<Node, Map<string, number>>();

/** Whether more than one identifier has the name. One walk answers for all of a file's names. */
export function isNamedTwice(name: string, root: Node): boolean {
  let counts = nameCounts.get(root);
  if (!counts) {
    nameCounts.set(root, (counts = new Map()));
    const nodes = [root];
    for (const node of nodes) {
      if ('name' in node && typeof node.name === 'string') counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
      forEachChild(node, child => void nodes.push(child));
    }
  }
  return (counts.get(name) ?? 0) > 1;
}
