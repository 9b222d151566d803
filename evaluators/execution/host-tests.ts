import { isFunction, Memo, someMention, visitOffsets } from '../../src/modules/index.js';
import { known } from '../known.js';
import type { Module, Unit } from '../model.js';

const answers = new WeakMap<Unit, Memo<string, boolean>>();

/** Whether a unit has a use such as `global`, or one such as `typeof global`. A bundle is one unit, so this is kept. */
function has(unit: Unit, use: string): boolean {
  const search = (wanted: string): boolean =>
    someMention(wanted.replace('typeof ', ''), unit.node, unit.scope.module.text, (node, ancestors) => {
      const parent = ancestors.at(-1);
      const isTest = parent?.type === 'UnaryExpression' && parent.operator === 'typeof';
      return node.type === 'Identifier' && isTest === wanted.startsWith('typeof ');
    });
  if (!answers.has(unit)) answers.set(unit, new Memo(search));
  return answers.get(unit)!.of(use);
}

/** Whether the `typeof name` at an offset of the module leads to the same values, whatever it finds. */
export function isHarmlessTest(name: string, offset: number, module: Module, running: Unit): boolean {
  if (known.global(name).testsAreHarmless) return true;
  // Code that goes on to use what it found is looking for the global object or a loader, under any name.
  if (name === 'global' || (name === 'require' && module.installed)) {
    const around = module.scope.units.find(({ node }) => node.start! <= offset && offset < node.end!);
    if (around && has(around, name)) return true;
  }
  // A package's wrapper tests for every host as it loads, and all of its exports would share the warning.
  if (!module.installed || !running.declares.some(({ kind }) => kind === 'export')) return false;
  let isWrapped = false;
  if (running.scope.module === module)
    visitOffsets(running.node, [offset], (_node, ancestors) => (isWrapped = ancestors.some(isFunction)));
  return isWrapped || ['module', 'exports', 'define'].some(word => has(running, `typeof ${word}`));
}
