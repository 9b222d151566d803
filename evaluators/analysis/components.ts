import type { Node } from '@babel/types';
import { calleeOf, isFunction, pathOf, unwrap } from '../../src/modules/index.js';
import type { Linker } from '../linker.js';
import { EXPORTS, lookUp, type Scope } from '../model.js';

/** Names that stand for each other form no longer chains, unless in a cycle. */
const MAX_ALIASES = 16;

/** Whether declarations alone show that an expression is a function, a class, or React's wrapper around one. */
export function isPlainComponent(
  expression: Node | null | undefined,
  scope: Scope,
  linker: Linker,
  aliases = 0,
): boolean {
  const node = expression && unwrap(expression);
  const holds = (inner: Node | null | undefined, where = scope): boolean =>
    isPlainComponent(inner, where, linker, aliases + 1);
  if (!node || aliases > MAX_ALIASES) return false;
  if (isFunction(node) || node.type === 'ClassDeclaration' || node.type === 'ClassExpression') return true;
  switch (node.type) {
    case 'VariableDeclarator':
      return node.id.type === 'Identifier' && holds(node.init);
    case 'ExpressionStatement':
      return holds(node.expression);
    case 'AssignmentExpression':
      return holds(node.right);
    case 'CallExpression': {
      const path = pathOf(calleeOf(node.callee)) ?? [];
      const { request, name } = lookUp(scope, path[0])?.imported ?? {};
      const wrapper = request?.source === 'react' && (path.length > 1 ? path.at(-1) : name);
      return wrapper === 'forwardRef' || (wrapper === 'memo' && holds(node.arguments[0]));
    }
  }
  const [name, member, deeper] = pathOf(node) ?? [];
  if (!name || deeper) return false;
  const link = linker.link({ name, member, node }, scope);
  const [binding, other] = link.bindings.filter(item => item.name !== EXPORTS && item.kind !== 'import');
  // A member is followed only where it names a module's export.
  if (!binding || other || binding.kind === 'let' || (member && !link.visited)) return false;
  return binding.units.length === 1 && holds(binding.units[0].node, binding.scope);
}
