import type { Node } from '@babel/types';
import { dottedName, forEachChild, isFunction, isMember, unwrap } from '../../src/modules/index.js';
import { known } from '../known.js';
import type { Unit } from '../model.js';

/**
 * How a member's failure is kept to that member. An `inert` value changes nothing, so nothing is lost if it stops half
 * way. Any other may have been about to write, which only the analysis of a declaration can tell.
 */
export type Tolerance = 'inert' | 'declared';

const BUILDS_VALUE =
  /^((Object|Array|Call|New|Assignment|Conditional|Logical|Class)Expression|(Object|Class)Property|SpreadElement|VariableDeclarator|ExpressionStatement|ClassDeclaration|ClassBody)$/;

const HAS_EFFECT = /^(Assignment|Update|Yield|Await|TaggedTemplate)Expression$|^SpreadElement$|Function/;

function canFail(value: Node): boolean {
  const node = unwrap(value);
  if (node.type === 'TemplateLiteral') return node.expressions.length > 0;
  return !/Literal$|^(Object|Array|Class)Expression$/.test(node.type) && !isFunction(node);
}

function rootOf(expression: Node): string | undefined {
  const node = unwrap(expression);
  if (isMember(node)) return rootOf(node.object);
  return 'callee' in node ? rootOf(node.callee) : dottedName(node);
}

/** Whether an expression asks the browser something, and does nothing else. */
function onlyAsksBrowser(value: Node, isFree: (name: string) => boolean): boolean {
  const isBrowsers = (name = ''): boolean => !!known.global(name).isBrowserOnly && isFree(name);
  const isArithmetic = (name = ''): boolean => !!known.global(name).isArithmetic && isFree(name);
  let [asks, isInert] = [false, true];
  const visit = (node: Node): void => {
    if (node.type === 'Identifier') asks ||= isBrowsers(node.name);
    else if (HAS_EFFECT.test(node.type) || (node.type === 'UnaryExpression' && node.operator === 'delete'))
      isInert = false;
    else if ('callee' in node && !isBrowsers(rootOf(node)) && !isArithmetic(rootOf(node))) isInert = false;
    else if (isMember(node) && !node.computed) visit(node.object);
    else forEachChild(node, visit);
  };
  visit(value);
  return asks && isInert;
}

/** Undefined if the failure of this value is the failure of all that is around it. */
export function toleranceOf(
  value: Node,
  ancestors: Node[],
  unit: Unit,
  isFree: (name: string) => boolean,
): Tolerance | undefined {
  if (!canFail(value)) return undefined;
  const isDirect = ancestors.every(
    node => BUILDS_VALUE.test(node.type) && (node.type !== 'ClassProperty' || node.static),
  );
  // All of a target's value is read, and a failure that is raised at once has the better place.
  if (unit.isTarget && isDirect) return undefined;
  if (onlyAsksBrowser(value, isFree)) return 'inert';
  return isDirect && unit.declares.length > 0 ? 'declared' : undefined;
}
