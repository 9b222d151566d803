import type { Node } from '@babel/types';
import { types } from 'node:util';
import { INTRINSICS, type Scope } from '../model.js';

/** Marks an object behind `with`. The language makes it the `this` of every function that is called by a name in it. */
export const SCOPE = Object.freeze(Object.create(null) as object);

export const isScopeObject = (value: unknown): boolean =>
  types.isProxy(value) && Object.getPrototypeOf(value) === SCOPE;

const isStrict = (node: Node): boolean =>
  node.type === 'ClassBody' ||
  (node.type === 'BlockStatement' && node.directives.some(({ value }) => value.value === 'use strict'));

/** The code to run in place of a `this`. */
export function codeForThis(node: Node, ancestors: Node[], scope: Scope): string {
  const owner = ancestors.findLast(({ type }) => /^Function|Method$|^ClassBody$/.test(type));
  if (!owner) return scope.parent ? `${INTRINSICS}.varying("this")` : 'this';
  if (owner.type === 'ClassBody' || (owner.type === 'ClassMethod' && owner.kind !== 'method')) return 'this';
  const code = `${INTRINSICS}.receiver(this, ${scope.module.strict || ancestors.some(isStrict)})`;
  // Anywhere else, a parenthesis might continue a statement that has no semicolon.
  const isConstructed = ancestors.some(item => item.type === 'NewExpression' && item.callee.start === node.start);
  return isConstructed ? `(${code})` : code;
}
