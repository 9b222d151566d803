import { lookUp, type Binding, type Unit } from '../model.js';
import { summaryOf } from './summary.js';

const textOf = ({ node, scope }: Unit): string => scope.module.text.slice(node.start!, node.end!);

/** Whether calling the binding as a method can't reach the object's other members. */
export const ignoresReceiver = ({ name, kind, units, scope }: Binding): boolean =>
  kind === 'function' &&
  units.every(unit => !/\bthis\b/.test(textOf(unit))) &&
  // The name may be given another function.
  !scope.module.text.includes(`${name} =`) &&
  !scope.module.text.includes(`${name}=`);

/** A wrapper's `fn.apply(this, args)` does not count: it would make every call of a curried library load all of it. */
const readsThis = (unit: Unit): boolean => /\bthis\s*(?:[.[]|\?\.|as\b)|=\s*this\b/.test(textOf(unit));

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
