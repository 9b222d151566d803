import type * as t from '@babel/types';
import { known, LANGUAGE_GLOBALS } from '../known.js';
import { lookUp, REQUIRED } from '../model.js';
import * as syntax from '../../src/modules/index.js';
import { mutate, visitWithParameters } from './constructs.js';
import { flowOf, NONE, resultOf, storeInLocals, UNKNOWN, type Flow } from './flows.js';
import type { Walk } from './walk.js';

type Arrow = t.ArrowFunctionExpression;

/** A method whose name is computed may be any. */
const mutatesReceiver = (callee: t.Node): callee is syntax.Member =>
  syntax.isMember(callee) && !!known.method(syntax.memberName(callee) ?? 'set').mutatesReceiver;

/** Without the flags `g` and `y`, a regular expression keeps no position. */
function isStatelessMatch(walk: Walk, callee: syntax.Member): boolean {
  let node: t.Node | null | undefined = syntax.unwrap(callee.object);
  if (node.type === 'Identifier' && !walk.local(node.name)) {
    const { kind, units: [unit] = [] } = lookUp(walk.unit.scope, node.name) ?? {};
    if (kind === 'const' && unit?.node.type === 'VariableDeclarator' && unit.node.id.type === 'Identifier')
      node = unit.node.init;
  }
  return (
    node?.type === 'RegExpLiteral' && !/[gy]/.test(node.flags) && /^(test|exec)$/.test(syntax.memberName(callee) ?? '')
  );
}

/** The name under which `known.import` lists a dotted path. */
function importedAs(walk: Walk, [root, ...members]: string[]): string | undefined {
  const imported = root && !walk.local(root) && lookUp(walk.unit.scope, root)?.imported;
  if (!imported) return undefined;
  return `${imported.request.source}#${[imported.name, ...members].filter(name => name && name !== 'default').join('.')}`;
}

export function visitCall(walk: Walk, node: t.Node, calleeNode: t.Node, argumentNodes: t.Node[]): Flow[] {
  const { module } = walk.unit.scope;
  if (node === walk.unit.request?.node) return NONE;
  const request = walk.requestOf(node);
  if (request !== undefined) return walk.reference(REQUIRED + request, node);

  const callee = syntax.calleeOf(calleeNode);
  const path = syntax.dottedName(callee)?.split('.') ?? [];
  const isBuiltIn = LANGUAGE_GLOBALS.has(path[0]) && walk.isFree(path[0]);
  const traits = isBuiltIn ? known.global(path.join('.')) : known.import(importedAs(walk, path));
  const method = syntax.isMember(callee) ? (syntax.memberName(callee) ?? '') : '';
  const [first, ...rest] = argumentNodes;
  if (traits.mutatesFirstArgument && first) {
    const definesExport = method === 'defineProperty' && argumentNodes[1]?.type === 'StringLiteral';
    const values = rest.flatMap(argument => walk.visit(argument));
    if (!isBuiltIn) walk.visit(callee);
    if (definesExport && walk.isExports(first)) return (walk.immediate.stored.push(...values), values);
    return [...mutate(walk, node, first, values), ...values];
  }

  if (known.method(method).iterates && first?.type === 'ArrowFunctionExpression' && !first.async && !isBuiltIn) {
    return visitIteration(walk, node, callee, first, rest);
  }

  const values = argumentNodes.flatMap(argument => walk.visit(argument));
  if (module.substitutes.has(calleeNode)) return NONE;
  const isReceiverChanged = mutatesReceiver(callee) && !isBuiltIn && !isStatelessMatch(walk, callee);
  if (isReceiverChanged && callee.computed) walk.visit(callee.property);
  const receiver = isReceiverChanged ? mutate(walk, node, callee.object, values) : walk.visit(callee);
  if (callee === syntax.unwrap(calleeNode) && node.type !== 'NewExpression') {
    for (const flow of receiver)
      if (flow.type === 'reference' && flow.reference.member === method) flow.reference.isMethod = true;
  }
  // As in `[].push.call(list, item)`, where the receiver of the mutating method is an argument.
  const borrowed = known.method(method).forwardsCall && syntax.unwrap((callee as syntax.Member).object);
  if (borrowed && mutatesReceiver(borrowed)) values.push(UNKNOWN);
  if (traits.ignoresArguments) return NONE;
  if (traits.isPure) return values;
  const escaping = [...receiver, ...values];
  if (syntax.isMarkedPure(node, module.text)) return escaping.map(resultOf);
  storeInLocals(values, escaping.length > 1 ? escaping : NONE);
  if (callee.type !== 'Identifier') return walk.escape(node, escaping);
  if (receiver.length > 0) walk.effects(node).callees.push(...receiver);
  return [...receiver.map(resultOf), ...walk.escape(node, values)];
}

/** Reads a callback as the loop body that it is. Filling an accumulator then changes nothing outside. */
function visitIteration(walk: Walk, node: t.Node, callee: t.Node, callback: Arrow, rest: t.Node[]): Flow[] {
  const items = walk.escape(node, walk.visit(callee));
  const results = walk.newLocal(syntax.isFresh(rest[0]));
  results.sources.push(...rest.flatMap(argument => walk.visit(argument)));
  const [accumulator] = callback.params;
  const firstReturn = walk.returns.length;
  const value = walk.inScope(callback, () => {
    if (rest.length === 0 || accumulator?.type !== 'Identifier') {
      return visitWithParameters(walk, callback.params, callback.body, [...items, flowOf(results)]);
    }
    walk.locals.at(-1)!.set(accumulator.name, results);
    if (!results.fresh) results.sources.push(...items);
    return visitWithParameters(walk, callback.params.slice(1), callback.body, items);
  });
  const returned = [...value, ...walk.returns.splice(firstReturn)];
  // The next round's accumulator is what this one returns.
  results.fresh &&= returned.every(flow => flow.type === 'local' && flow.local === results);
  results.sources.push(...returned);
  return [...items, flowOf(results)];
}
