import type { Node } from '@babel/types';
import { visitOffsets } from './nodes.js';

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
