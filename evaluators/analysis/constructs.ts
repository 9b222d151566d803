import type * as t from '@babel/types';
import { known, LANGUAGE_GLOBALS } from '../known.js';
import { EXPORTS } from '../model.js';
import * as syntax from '../../src/modules/index.js';
import { flowOf, NONE, PARAMETER, resultOf, storeInLocals, type Flow } from './flows.js';
import type { Walk } from './walk.js';

// The constructs that bind values: assignment targets, patterns, loops, functions and classes.

type Declare = (name: t.Identifier, value: Flow[]) => void;

/** Notes a change to the object that `objectNode` gives, and returns that object. */
export function mutate(walk: Walk, node: t.Node, objectNode: t.Node, values: Flow[], key?: string): Flow[] {
  const object = syntax.unwrap(objectNode);
  const target = walk.visit(object);
  if (syntax.isFresh(object)) return target;
  const effects = walk.effects(node);
  const root = syntax.dottedName(object)?.split('.')[0] ?? '';
  if (LANGUAGE_GLOBALS.has(root) && walk.isFree(root)) {
    walk.facts.patchesBuiltIns = true;
    effects.set.push(...walk.reference(root, object));
  } else if (object.type === 'Identifier' || object.type === 'ThisExpression') {
    effects.set.push(...target.map(flow => (flow.type === 'reference' ? { ...flow, key } : flow)));
  } else effects.mutated.push(...target);
  effects.stored.push(...values);
  storeInLocals(target, values);
  return target;
}

/** Sends `value` into a pattern or an assignment's target. `write` is the code at whose end that happens. */
export function bind(walk: Walk, pattern: t.Node | null, value: Flow[], declare?: Declare, write?: t.Node): void {
  if (!pattern) return;
  const node = syntax.unwrap(pattern);
  switch (node.type) {
    case 'Identifier':
      return declare ? declare(node, value) : walk.assign(node, value, write);
    case 'ObjectPattern':
      for (const item of node.properties) {
        if (item.type === 'ObjectProperty' && item.computed) walk.visit(item.key);
        bind(walk, item.type === 'RestElement' ? item : item.value, value, declare);
      }
      return;
    case 'ArrayPattern': {
      const items = walk.escape(node, value);
      return node.elements.forEach(item => bind(walk, item, items, declare));
    }
    case 'AssignmentPattern':
      return bind(walk, node.left, [...value, ...walk.visit(node.right)], declare);
    case 'RestElement':
      return bind(walk, node.argument, value, declare);
    case 'TSParameterProperty':
      return bind(walk, node.parameter, value, declare);
  }
  if (!syntax.isMember(node)) return void walk.visit(node);
  if (node.computed) walk.visit(node.property);
  const name = syntax.memberName(node);
  write ??= node;
  if (walk.isExports(node)) walk.rebind(write, walk.reference(EXPORTS, node, '__esModule', false), value);
  else if (walk.isExports(node.object) && name !== undefined) {
    walk.rebind(write, walk.reference(`${EXPORTS}.${name}`, node, undefined, false), value);
  } else mutate(walk, write, node.object, value, name);
}

export function visitLoop(walk: Walk, { type, left, right, body }: t.ForXStatement): Flow[] {
  const source = walk.visit(right);
  const items = type === 'ForInStatement' ? NONE : walk.escape(right, source);
  if (left.type !== 'VariableDeclaration') bind(walk, left, items);
  else bind(walk, left.declarations[0].id, items, (name, value) => walk.initialize(name, value, left.declarations[0]));
  return walk.visit(body);
}

export function visitWithParameters(walk: Walk, parameters: t.Node[], body: t.Node, given: Flow[]): Flow[] {
  for (const parameter of parameters) {
    bind(walk, parameter, given, ({ name }, value) => void walk.local(name)!.sources.push(...value));
  }
  return walk.visit(body);
}

export function visitFunction(walk: Walk, node: t.Function): Flow[] {
  walk.facts.makesPromises ||= !!node.async;
  // A generator's place in its run is state that its caller's next() changes.
  walk.deferred.mutatesArguments ||= !!node.generator;
  const isConstructor = node.type === 'ClassMethod' && node.kind === 'constructor';
  const self = node.type === 'ArrowFunctionExpression' ? walk.self : isConstructor ? undefined : [PARAMETER];
  defer(walk, self, () => walk.inScope(node, () => visitWithParameters(walk, node.params, node.body, [PARAMETER])));
  return declared(walk, node, walk.closure);
}

function defer(walk: Walk, self: Flow[] | undefined, visitBody: () => Flow[]): void {
  const outer = walk.self;
  walk.depth++;
  walk.self = self ?? [flowOf(walk.newLocal(true))];
  const value = visitBody();
  walk.returns.push(...value, ...(self ? NONE : walk.self));
  walk.depth--;
  walk.self = outer;
}

export function visitClass(walk: Walk, node: t.Class): Flow[] {
  const value = walk.inScope(node, () => visitClassBody(walk, node));
  return declared(walk, node, value);
}

function visitClassBody(walk: Walk, node: t.Class): Flow[] {
  const outer = walk.self;
  const statics = walk.newLocal(true);
  const base = walk.visit(node.superClass);
  statics.sources.push(...walk.closure, ...base);
  for (const decorator of node.decorators ?? []) walk.visit(decorator);
  walk.self = [flowOf(statics)];
  for (const member of node.body.body) {
    if (!('value' in member)) {
      walk.visit(member);
      continue;
    }
    for (const decorator of member.decorators ?? []) walk.visit(decorator);
    if ('computed' in member && member.computed) walk.visit(member.key);
    if (member.static) statics.sources.push(...walk.visit(member.value));
    else defer(walk, undefined, () => walk.visit(member.value));
  }
  walk.self = outer;
  return [flowOf(statics)];
}

/** Gives a nested function or class declaration's name its value. */
function declared(walk: Walk, node: t.Node, value: Flow[]): Flow[] {
  const id = node.type.endsWith('Declaration') && (node as t.ClassDeclaration).id;
  if (id) walk.local(id.name)?.sources.push(...value);
  return value;
}

export function visitMethod(walk: Walk, member: t.ObjectProperty | t.Method): Flow[] {
  const { assigned, set, mutated, callees, escaping } = walk.deferred;
  const count = (): number => assigned.length + set.length + mutated.length + callees.length + escaping.length;
  const before = count();
  const value = visitFunction(walk, member.type === 'ObjectProperty' ? (member.value as t.Function) : member);
  // `get` and `set` are also the keys of a property descriptor.
  const name = syntax.staticName(member.key, member.computed);
  const role = 'kind' in member && member.kind !== 'method' ? member.kind : name;
  walk.facts.hasSetters ||= role === 'set';
  const runsOnRead = role === 'get' || role === undefined || !!known.method(role).isCalledImplicitly;
  walk.facts.hasImpureGetters ||= runsOnRead && count() > before;
  return role === 'get' ? value.map(resultOf) : value;
}
