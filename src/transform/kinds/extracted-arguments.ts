import { marks, type ClassMap } from '../../compiler/index.js';
import type { Expression } from '../edit.js';
import type { CallContext, Compiled } from '../kind.js';
import type { Classes } from '../salt.js';

/** The arguments of `__css` or `__resetCSS` in a build with `compact`, and a reset's classes. */
export function markedArguments(
  classes: Classes[],
  context: CallContext,
): Pick<Compiled, 'resets'> & { arguments: Expression[] } {
  const [first] = classes;
  if (typeof first !== 'object' || first === null) {
    const resets = classes as (string | null)[];
    return {
      resets: resets.filter(name => name !== null),
      arguments: resets.map(name => ({ data: name && marks.resetMark(name) })),
    };
  }
  const slots = Object.entries(first).map(([name, slot]: [string, ClassMap]) => [name, marks.slotMark(slot)]);
  if (slots.length === 0) return { arguments: [{ data: {} }] };
  const prefix = context.salt ? [{ data: marks.prefixFor(context.salt) }] : [];
  const callee = context.runtime('slot-strings.js', '__slots');
  return {
    arguments: [
      { callee, arguments: [{ data: Object.fromEntries(slots) as Record<string, string> }, ...prefix], pure: true },
    ],
  };
}
