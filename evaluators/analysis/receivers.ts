import type { Node } from '@babel/types';
import { isMember, isNamed, isWrapper, someMention } from '../../src/modules/index.js';
import { lookUp, type Binding, type Unit } from '../model.js';
import { summaryOf } from './summary.js';

const hasThis = ({ node, scope }: Unit, isWanted: (parent: Node) => boolean = () => true): boolean =>
  someMention('this', node, scope.module.text, ({ type }, ancestors) => {
    return type === 'ThisExpression' && isWanted(ancestors.findLast(item => !isWrapper(item)) ?? node);
  });

const assigns = ({ node, scope }: Unit, name: string): boolean =>
  someMention(name, node, scope.module.text, (found, ancestors) => {
    if (!isNamed(found, name)) return false;
    return ancestors.some(item => item.type === 'AssignmentExpression' && found.end! <= item.left.end!);
  });

/** Whether calling the binding as a method can't reach the object's other members. */
export const ignoresReceiver = ({ name, kind, units, scope }: Binding): boolean =>
  kind === 'function' && !units.some(unit => hasThis(unit)) && !scope.units.some(unit => assigns(unit, name));

/** A wrapper's `fn.apply(this, args)` does not count: it would make every call of a curried library load all of it. */
export const readsThis = (unit: Unit): boolean =>
  hasThis(unit, parent => isMember(parent) || /^(VariableDeclarator$|Assignment|Logical)/.test(parent.type));

/** Whether an export, called as a method of its module, may read the other exports. */
export function mayReadReceiver({ kind, units }: Binding): boolean {
  const named = (unit: Unit): Unit[] =>
    summaryOf(unit).reads.flatMap(({ name }) => {
      const binding = lookUp(unit.scope, name);
      return binding && binding.kind !== 'export' ? binding.units : [];
    });
  // In `exports.f = f`, the function is another statement.
  return units.some(unit => readsThis(unit) || (kind === 'export' && named(unit).some(readsThis)));
}
