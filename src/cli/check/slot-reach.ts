import type { NodePath } from '@babel/core';
import type { Node } from '@babel/types';
import { isWrapper, memberName, isMember } from '../../modules/index.js';
import type { StyleCall } from '../../transform/kind.js';

/** Where a slot's classes go. */
export interface Reach {
  /** The `className` attributes of the HTML elements that get it. */
  elements: Set<Node>;
  /** It may also meet classes that the file does not show. */
  isOpen: boolean;
}

export const canMeet = (a: Reach, b: Reach): boolean =>
  a === b || (a.isOpen && b.isOpen) || [...a.elements].some(element => b.elements.has(element));

/** The expression itself, or each read of the unexported constant that holds it. */
function usesOf(value: NodePath): NodePath[] | undefined {
  const holder = value.parentPath!;
  if (isWrapper(holder.node)) return usesOf(holder);
  if (!holder.isVariableDeclarator() || holder.node.id.type !== 'Identifier') return [value];
  const binding = holder.scope.getBinding(holder.node.id.name);
  return binding?.constant ? binding.referencePaths : undefined;
}

/** Each `classes.name` of a hook. Undefined if the hook or its result goes anywhere else. */
function readsOf(hook: NodePath): NodePath[] | undefined {
  const calls = usesOf(hook)?.map(use => (use.key === 'callee' ? usesOf(use.parentPath!) : undefined));
  const objects = calls?.flat();
  const isRead = (use?: NodePath): boolean =>
    use?.key === 'object' && isMember(use.parent) && memberName(use.parent) !== undefined;
  return objects?.every(isRead) ? objects.map(use => use!.parentPath!) : undefined;
}

/** The values that an expression joins or chooses from. */
function partsOf(node: Node): Node[] {
  if (node.type === 'JSXExpressionContainer') return partsOf(node.expression);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(partsOf);
  if (node.type === 'LogicalExpression' && node.operator === '&&') return partsOf(node.right);
  const isMerge =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'mergeClasses';
  return isMerge ? node.arguments.flatMap(partsOf) : [node];
}

/** Gives the reach of any slot of a file's calls. */
export function reachIn(calls: StyleCall[]): (call: StyleCall, slot: string) => Reach {
  const { traverse, types } = require('@babel/core') as typeof import('@babel/core');
  const reads = new Map<Node, NodePath[] | undefined>(calls.map(({ node }) => [node, undefined]));
  try {
    traverse(types.file(calls[0].ancestors[0] as never), {
      CallExpression: path => void (reads.has(path.node) && reads.set(path.node, readsOf(path))),
    });
  } catch {
    // Babel refuses some TypeScript, such as a type and a value with one name. Every slot is then open.
  }
  const known = new Set([...reads.values()].flatMap(paths => paths?.map(({ node }) => node) ?? []));
  const found = new Map<string, Reach>();

  function reachOf(call: StyleCall, slot: string): Reach {
    const own = reads.get(call.node);
    const reach: Reach = { elements: new Set(), isOpen: !own };
    for (const read of own?.filter(({ node }) => isMember(node) && memberName(node) === slot) ?? []) {
      const attribute = read.findParent(path => path.isJSXAttribute());
      const { node, parent } = attribute ?? {};
      const parts = node?.type === 'JSXAttribute' && node.name.name === 'className' ? partsOf(node.value!) : [];
      const isHtml =
        parent?.type === 'JSXOpeningElement' && parent.name.type === 'JSXIdentifier' && /^[a-z]/.test(parent.name.name);
      const isClosed =
        parts.includes(read.node) && parts.every(part => known.has(part) || part.type === 'StringLiteral');
      if (node) reach.elements.add(node);
      if (!isHtml || !isClosed) reach.isOpen = true;
    }
    return reach;
  }
  return (call, slot) => {
    const key = `${call.index} ${slot}`;
    return found.get(key) ?? found.set(key, reachOf(call, slot)).get(key)!;
  };
}
