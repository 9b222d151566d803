import type { Node } from '@babel/types';
import { isMember, type Member } from '../../src/modules/index.js';
import { INTRINSICS } from '../model.js';
import { mayReadText, readsArguments } from './asset-text.js';
import { tokenAfter, type Editor } from './editor.js';

const CHECKS = `${INTRINSICS}.assets`;

/** Visits the object of a member, and puts a check around it if the member may read a string. */
export function visitOwner(node: Member, { text, ancestors, replace, wrap, visit }: Editor): void {
  const { object } = node;
  const isConstructed = ancestors.some(item => item.type === 'NewExpression' && item.callee.start === node.start);
  if (!mayReadText(node) || object.type === 'Super' || isConstructed) return visit(object);
  wrap(object, `${CHECKS}.owner((`, '))', () => visit(object));
  // The check ends an optional chain, so the rest needs a `?.` of its own.
  if (node.type !== 'OptionalMemberExpression' || node.optional) return;
  const at = tokenAfter(object, text);
  replace(at, at, node.computed ? '?.' : '?');
}

/** Puts a check around a node that compares strings or is taken apart. False if it needs none. */
export function checkAssetText(node: Node, editor: Editor, visitUnchecked: (node: Node) => void): boolean {
  const { text, ancestors, replace, wrap, visit } = editor;
  if (isTakenApart(node, ancestors)) {
    wrap(node, `${CHECKS}.read((`, '))', () => visitUnchecked(node));
    return true;
  }
  if (node.type !== 'BinaryExpression' || !/^([!=]==?|[<>]=?)$/.test(node.operator)) return false;
  const { left, operator, right } = node;
  wrap(node, `${CHECKS}.compare((a, b) => a ${operator} b, ${/[<>]/.test(operator)}, `, ')', () => {
    ancestors.push(node);
    visit(left);
    const at = tokenAfter(left, text);
    replace(at, at + operator.length, ',');
    visit(right);
    ancestors.pop();
  });
  return true;
}

function isTakenApart(node: Node, ancestors: Node[]): boolean {
  const parent = ancestors.at(-1);
  const mayBeUrl =
    isMember(node) || /^(Identifier|TemplateLiteral|(Call|Logical|Conditional)Expression)$/.test(node.type);
  if (!parent || !(mayBeUrl || (node.type === 'BinaryExpression' && node.operator === '+'))) return false;
  switch (parent.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return node.start! >= parent.callee.end! && readsArguments(parent.callee);
    case 'SpreadElement':
      return true;
    case 'ForOfStatement':
      return node === parent.right;
    case 'VariableDeclarator':
      return node === parent.init && parent.id.type !== 'Identifier';
    default:
      return false;
  }
}
