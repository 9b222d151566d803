import type { Node } from '@babel/types';
import { staticName } from '../../src/modules/index.js';
import type { Binding, Module, Unit } from '../model.js';

/*
 * A package's `const shorthands = { border, margin }` is a namespace written by hand. Treating it as one spares an
 * evaluation the dozens of modules behind the members that it does not use.
 */

function membersOf(init: Node | null | undefined, { scope }: Module): Unit['members'] {
  if (init?.type !== 'ObjectExpression' || init.properties.length === 0) return undefined;
  const members = new Map<string, Binding>();
  for (const item of init.properties) {
    if (item.type !== 'ObjectProperty' || item.value.type !== 'Identifier') return undefined;
    const [key, binding] = [staticName(item.key, item.computed), scope.bindings.get(item.value.name)];
    if (!key || key === '__proto__' || binding?.kind !== 'import') return undefined;
    members.set(key, binding);
  }
  return members;
}

export function outlineTables(module: Module): void {
  for (const unit of module.scope.units) {
    const { node, declares } = unit;
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || declares[0].kind !== 'const') continue;
    unit.members = membersOf(node.init, module);
  }
}
