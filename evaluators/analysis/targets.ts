import type { Node } from '@babel/types';
import { namesScopedBy, statementsOf } from '../../src/modules/index.js';
import type { Module, Scope, Unit } from '../model.js';
import { outlineStatement } from './outline.js';
import { declare, makeUnit } from './scope.js';

/** An expression whose value is wanted. */
export interface EvalTarget {
  node: Node;
  /** From the program down to the expression's parent. */
  ancestors: Node[];
  /**
   * If its value can't be known it is undefined, and nothing is reported. So is a plain React component, whose code is
   * not even read. It also stays in the code around it.
   */
  isOptional?: boolean;
  /** The statement around it needs its value too. Otherwise that statement runs with `undefined` in its place. */
  isReadInPlace?: boolean;
  /** An object in it that has a `toString` of its own gives its text. */
  wantsText?: boolean;
}

export interface PlacedTarget {
  unit: Unit;
  isOptional?: boolean;
  wantsText?: boolean;
  /** The unit that holds the expression in each scope, from the top level inwards. */
  holders: Unit[];
}

/**
 * Makes each target a unit of its own, just before the statement that holds it. The functions and blocks around it
 * become scopes, so that their constants are sliced like those of a module.
 */
export function placeTargets(module: Module, targets: EvalTarget[]): PlacedTarget[] {
  const scopes = new Map<Node, Scope>();
  return targets.map(({ node, ancestors, isOptional, isReadInPlace, wantsText }) => {
    const holders: Unit[] = [];
    const noteHolder = (scope: Scope): Unit | undefined => {
      const holder = scope.units.find(
        unit => !unit.isTarget && unit.node.start! <= node.start! && node.end! <= unit.node.end!,
      );
      if (holder) holders.push(holder);
      return holder;
    };

    let scope = module.scope;
    for (const ancestor of ancestors) {
      if (!scopes.has(ancestor) && !opensScope(ancestor)) continue;
      noteHolder(scope);
      if (!scopes.has(ancestor)) scopes.set(ancestor, innerScope(ancestor, scope));
      scope = scopes.get(ancestor)!;
    }
    const holder = noteHolder(scope);
    const unit = makeUnit(scope, node, [], 'return (', ')');
    unit.isTarget = true;
    scope.units.splice(holder ? scope.units.indexOf(holder) : scope.units.length, 0, unit);
    if (!isOptional && !isReadInPlace) module.targets.add(node);
    return { unit, holders, isOptional, wantsText };
  });
}

const opensScope = (node: Node): boolean =>
  statementsOf(node) !== undefined ||
  /Function|Method$|^For|While|^CatchClause$|^Class(Private)?Property$/.test(node.type);

function innerScope(node: Node, parent: Scope): Scope {
  const scope: Scope = { module: parent.module, parent, bindings: new Map(), units: [] };
  for (const statement of statementsOf(node) ?? []) outlineStatement(statement, scope);
  for (const name of namesScopedBy(node)) declare(scope, name, 'varying');
  if (node.type !== 'ArrowFunctionExpression' && 'params' in node) declare(scope, 'arguments', 'varying');
  return scope;
}
