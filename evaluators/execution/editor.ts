import type { Node } from '@babel/types';
import { skipTrivia } from '../../src/modules/index.js';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** What the parts of `rewrite.ts` share. Edits are made in the order of the text, so that insertions at one offset nest. */
export interface Editor {
  text: string;
  ancestors: Node[];
  replace(start: number, end: number, code?: string): void;
  wrap(node: Node, before: string, after: string, visitInside: () => void): void;
  visit(node: Node): void;
}

/** Where the token after an operand starts, past its parentheses and any comments. */
export function tokenAfter(operand: Node, text: string): number {
  let at = skipTrivia(text, operand.end!);
  while (text[at] === ')') at = skipTrivia(text, at + 1);
  return at;
}
