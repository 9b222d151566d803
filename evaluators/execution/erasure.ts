import type { Node } from '@babel/types';
import { isFlowDeclaration, isWrapper, namesScopedBy, skipTrivia, tokensOf } from '../../src/modules/index.js';
import type { Unit } from '../model.js';

type Replace = (start: number, end: number, text?: string) => void;

/** Whether the node is a type, or declares only types. */
const isType = (node: Node): boolean =>
  /^(TS)?Type(Annotation|Parameter(Declaration|Instantiation))$|^TS(TypeAlias|Interface)Declaration$|^TSDeclareFunction$/.test(
    node.type,
  ) || isFlowDeclaration(node);

const LOWERED = new Set(
  `TSEnumDeclaration TSModuleDeclaration TSParameterProperty TSDeclareMethod TSIndexSignature ClassAccessorProperty
  Decorator`.split(/\s+/),
);
const FLAGS = ['abstract', 'implements', 'accessibility', 'declare', 'definite', 'optional', 'override', 'readonly'];

/** Whether deleting text can't make JavaScript of the node, so that Babel has to. */
export function needsLowering(node: Node): boolean {
  return LOWERED.has(node.type) || (node.type.startsWith('Class') && FLAGS.some(flag => Reflect.get(node, flag)));
}

/** The members that an enum or a namespace can name unqualified, though another declaration of it has them. */
export function mergedMembers({ node, declares }: Unit): string[] {
  if (node.type !== 'TSEnumDeclaration' && node.type !== 'TSModuleDeclaration') return [];
  return (declares[0]?.units ?? []).flatMap(({ node: other }) => {
    if (other === node || other.type !== node.type) return [];
    if (other.type !== 'TSModuleDeclaration') return namesScopedBy(other);
    const block = other.body;
    if (block?.type !== 'TSModuleBlock') return [];
    return namesScopedBy({ ...block, body: block.body.filter(({ type }) => type === 'ExportNamedDeclaration') });
  });
}

/** Deletes a node's own type syntax. Returns the only child left to visit, null for none, or undefined for all. */
export function eraseTypes(node: Node, text: string, replace: Replace): Node | null | undefined {
  const [start, end] = [node.start!, node.end!];
  if (isType(node)) {
    replace(start, end, node.type.includes('TypeParameter') || node.type.endsWith('Annotation') ? '' : ';');
    return null;
  }
  if (node.type === 'ArrowFunctionExpression' && (node.returnType || node.typeParameters)) {
    // Without the types, a line break beside the parameters would be an error, or end a `return`.
    const from = node.typeParameters?.end ?? start;
    const list = tokensOf('unit.tsx', text, { from, limit: node.async && from === start ? 2 : 1 })?.at(-1);
    if (list && node.typeParameters && from < list.start) replace(from, list.start);
    if (list && node.returnType && list.end < node.returnType.start!) replace(list.end, node.returnType.start!);
  }
  if (node.type === 'Identifier') {
    const next = node.name === 'this' && skipTrivia(text, end);
    if (next) replace(start, text[next] === ',' ? next + 1 : end);
    else if (node.typeAnnotation || node.optional) {
      // A parameter's range may hold its decorators.
      replace(Math.max(start, node.decorators?.at(-1)?.end ?? 0), end, node.decorators ? ` ${node.name}` : node.name);
    }
    return null;
  }
  if (isWrapper(node) && node.type !== 'ParenthesizedExpression') {
    // The operand's own parentheses lie outside its range, and go with the type; new ones keep the precedence.
    const { expression } = node;
    const isSimple = !expression.extra?.parenthesized || /Identifier|MemberExpression/.test(expression.type);
    replace(start, expression.start!, isSimple ? ' ' : '(');
    replace(expression.end!, end, isSimple ? '' : ')');
    return expression;
  }
  return undefined;
}
