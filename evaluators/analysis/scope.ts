import type { Node } from '@babel/types';
import type { Binding, Scope, Unit } from '../model.js';

export function declare(scope: Scope, name: string, kind: Binding['kind']): Binding {
  let binding = scope.bindings.get(name);
  if (!binding) scope.bindings.set(name, (binding = { name, scope, kind, units: [] }));
  else if (kind === 'function') binding.kind = kind;
  return binding;
}

export function makeUnit(scope: Scope, node: Node, declares: Binding[], prefix = '', suffix = ''): Unit {
  const unit: Unit = { scope, node, declares, prefix, suffix };
  for (const binding of declares) binding.units.push(unit);
  return unit;
}

export function addUnit(...parts: Parameters<typeof makeUnit>): Unit {
  const unit = makeUnit(...parts);
  unit.scope.units.push(unit);
  return unit;
}

export function alsoDeclare(unit: Unit, binding: Binding): void {
  if (unit.declares.includes(binding)) return;
  unit.declares.push(binding);
  binding.units.push(unit);
}
