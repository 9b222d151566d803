import type { Node } from '@babel/types';
import { isFunction, unwrap } from '../syntax/nodes.js';

/** Built-in methods that change their receiver. A program's own methods are read instead of judged by name. */
export const isMutatingMethod = (name: string): boolean =>
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|append|next|return|throw|exec|test|getOrInsert\w*|set([A-Z]\w*)?)$/.test(
    name,
  );

/** Functions of `Object` and `Reflect` that change their first argument. */
export const isMutatingFunction = (name: string): boolean =>
  /^(assign|definePropert(y|ies)|setPrototypeOf|freeze|seal|preventExtensions|set|deleteProperty)$/.test(name);

/** Methods that call their first argument at once, with the receiver's items. */
export const isIteration = (name: string): boolean =>
  /^(forEach|map|flatMap|filter|reduce(Right)?|some|every|find(Last)?(Index)?)$/.test(name);

/** Methods that the language calls without a call in the source. */
export const isHookName = (name: string | undefined): boolean =>
  name === undefined || name === 'toString' || name === 'valueOf' || name === 'toJSON';

/** Whether an expression makes a new object each time. */
export function isFresh(node: Node | null | undefined): boolean {
  if (!node) return false;
  const { type } = (node = unwrap(node));
  return isFunction(node) || /^(Object|Array|Class)Expression$|^ClassDeclaration$/.test(type);
}

/** Whether an expression can't be an object. */
export function isPrimitive(node: Node | null | undefined): boolean {
  return !!node && /^(String|Numeric|Boolean|Null|Template)Literal$|^(Binary|Unary)Expression$/.test(unwrap(node).type);
}
