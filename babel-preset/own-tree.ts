import type { ParserPlugin } from '@babel/parser';
import type { BabelFile, types } from '@babel/core';
import type { File, Node } from '@babel/types';

/*
 * burin reads the tree of Babel 7. Later ones differ in enums, namespaces, type arguments and more, so there the text
 * is parsed again, and edits find their nodes by position.
 */

/** The tree for the builder. Undefined leaves the text to it, also to say what is wrong there. */
export function readableTree({ ast, code, opts }: BabelFile, version: string): File | undefined {
  if (version.startsWith('7.')) return ast;
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  try {
    const plugins = opts.parserOpts?.plugins as ParserPlugin[];
    const { sourceType } = ast.program;
    return parse(code, { sourceType, plugins, attachComment: false, errorRecovery: true }) as File;
  } catch {
    return undefined;
  }
}

/** Gives the node of Babel's tree that stands where one of the builder's does. */
export function counterparts({ ast }: BabelFile, babelTypes: typeof types): <T extends Node>(node: T) => T {
  const nodes = new Map<string, Node>();
  const keyOf = (node: Node): string => `${node.start} ${node.end} ${babelTypes.isExpression(node) || node.type}`;
  babelTypes.traverseFast(ast.program, node => void nodes.set(keyOf(node), node));
  return <T extends Node>(node: T): T => {
    const found = nodes.get(keyOf(node));
    if (!found) throw new Error("burin: Babel's tree does not match the file's text. Compile from the text.");
    return found as T;
  };
}
