import type * as t from '@babel/types';
import type { Node } from '@babel/types';

export type Member = t.MemberExpression | t.OptionalMemberExpression;

const NOT_CHILDREN = new Set(['loc', 'extra', 'leadingComments', 'trailingComments', 'innerComments', 'comments']);

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value = (node as unknown as Record<string, unknown>)[key];
    if (typeof value !== 'object' || value === null || NOT_CHILDREN.has(key)) continue;
    if (!Array.isArray(value)) {
      if ('type' in value) visit(value as Node);
    } else for (const item of value as (Node | null)[]) if (item?.type) visit(item);
  }
}

type Wrapper = Extract<
  Node,
  { type: `TS${string}` | 'TypeCastExpression' | 'ParenthesizedExpression'; expression: Node }
>;

const WRAPPERS = new Set(
  `TSAsExpression TSSatisfiesExpression TSNonNullExpression TSTypeAssertion TSInstantiationExpression TypeCastExpression
  ParenthesizedExpression`.split(/\s+/),
);

export const isWrapper = (node: Node): node is Wrapper => WRAPPERS.has(node.type);

/** The expression inside casts and parentheses. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** What a call calls, seen through the `(0, x.f)` that compilers emit. */
export function calleeOf(callee: Node): Node {
  const node = unwrap(callee);
  const parts = node.type === 'SequenceExpression' ? node.expressions : [];
  return parts.length === 2 && parts[0].type === 'NumericLiteral' ? unwrap(parts[1]) : node;
}

export const isMember = (node: Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

export const isFunction = (node: Node): boolean =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration';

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

/** A method's decorators and those of its parameters, which all run when the class is made. */
export const decoratorsOf = (method: t.Method | t.ClassPrivateMethod): t.Decorator[] =>
  [method, ...method.params].flatMap(item => ('decorators' in item && item.decorators) || []);

export const isModuleSyntax = ({ type }: Node): boolean => /^(Import|Export\w+)Declaration$/.test(type);

export const isFlowDeclaration = ({ type }: Node): boolean =>
  /^(TypeAlias|OpaqueType|InterfaceDeclaration|Declare\w+)$/.test(type);

export const isNamed = (node: Node | null | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name;

/** The name in a key, member or import specifier, where the text alone gives it. */
export function staticName(key: Node, computed = false): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  return undefined;
}

export const memberName = (node: Member): string | undefined => staticName(node.property, node.computed);

/** A variable, and the members that are read from it in turn. */
export function pathOf(expression: Node): string[] | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier') return [node.name];
  if (!isMember(node)) return undefined;
  const [object, name] = [pathOf(node.object), memberName(node)];
  return object && name !== undefined ? [...object, name] : undefined;
}

/** `a.b.c` or `import.meta.env.X` as text; undefined for anything but a plain chain. */
export function dottedName(node: Node): string | undefined {
  node = unwrap(node);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (!isMember(node)) return undefined;
  const object = dottedName(node.object);
  const property = memberName(node);
  return object && property !== undefined ? `${object}.${property}` : undefined;
}

/** The request of `require('request')`. */
export function requestOf(node: Node | null | undefined): string | undefined {
  if (node?.type !== 'CallExpression' || !isNamed(node.callee, 'require')) return undefined;
  const [argument] = node.arguments;
  return argument?.type === 'StringLiteral' ? argument.value : undefined;
}

/** Whether a `#__PURE__` comment stands right before the node. */
export function isMarkedPure(node: Node, text: string): boolean {
  return /[#@]__PURE__\s*\*\/\s*$/.test(text.slice(Math.max(0, node.start! - 24), node.start!));
}

/** The index of the first of the ascending `offsets` that is not below `start`. */
function firstFrom(offsets: number[], start: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Calls `visit` for the innermost node at each of the ascending `offsets`, descending only where one lies. */
export function visitOffsets(root: Node, offsets: number[], visit: (node: Node, ancestors: Node[]) => void): void {
  const ancestors: Node[] = [];
  const descend = (node: Node, within: number[]): void => {
    let unclaimed = within;
    ancestors.push(node);
    forEachChild(node, child => {
      if (unclaimed.length === 0 || child.end! <= unclaimed[0]) return;
      const [from, to] = [firstFrom(unclaimed, child.start!), firstFrom(unclaimed, child.end!)];
      if (from >= to) return;
      const inside = unclaimed.slice(from, to);
      unclaimed = from === 0 ? unclaimed.slice(to) : unclaimed.toSpliced(from, to - from);
      descend(child, inside);
    });
    ancestors.pop();
    if (unclaimed.length > 0) visit(node, ancestors);
  };
  descend(root, offsets);
}
