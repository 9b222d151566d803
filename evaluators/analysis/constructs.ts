import type * as t from '@babel/types';
import { LANGUAGE_GLOBALS } from '../globals.js';
import { EXPORTS, type Unit } from '../model.js';
import * as syntax from '../syntax/nodes.js';
import * as flows from './flows.js';
import { flowOf, NONE, PARAMETER, resultOf, type Flow } from './flows.js';
import { isFresh, isHookName } from './mutators.js';
import { Recorder } from './recorder.js';

/** The part of a walk that deals with what takes or binds values: targets, patterns, loops, functions and classes. */
export abstract class Constructs extends Recorder {
  protected readonly closure: Flow[];
  protected self: Flow[] = NONE;

  constructor(unit: Unit) {
    super(unit);
    this.closure = [{ type: 'closure', unit, called: false }];
  }

  protected abstract visit(node: t.Node | null | undefined): Flow[];

  /** Notes a change to the object that `objectNode` gives, and returns that object. */
  protected set(node: t.Node, objectNode: t.Node, values: Flow[]): Flow[] {
    const object = syntax.unwrap(objectNode);
    const target = this.visit(object);
    if (isFresh(object)) return target;
    const effects = this.effects(node);
    const root = syntax.dottedName(object)?.split('.')[0] ?? '';
    if (LANGUAGE_GLOBALS.has(root) && this.isFree(root)) {
      this.facts.patchesBuiltIns = true;
      effects.set.push(...this.reference(root, object));
    } else
      effects[object.type === 'Identifier' || object.type === 'ThisExpression' ? 'set' : 'mutated'].push(...target);
    effects.stored.push(...values);
    flows.storeInLocals(target, values);
    return target;
  }

  /** Sends `value` into a pattern or an assignment's target. */
  protected bind(pattern: t.Node | null, value: Flow[], declare?: (name: t.Identifier, value: Flow[]) => void): void {
    if (!pattern) return;
    const node = syntax.unwrap(pattern);
    switch (node.type) {
      case 'Identifier':
        return declare ? declare(node, value) : this.assign(node, value);
      case 'ObjectPattern':
        for (const item of node.properties) {
          if (item.type === 'ObjectProperty' && item.computed) this.visit(item.key);
          this.bind(item.type === 'RestElement' ? item : item.value, value, declare);
        }
        return;
      case 'ArrayPattern': {
        const items = this.involve(node, value);
        return node.elements.forEach(item => this.bind(item, items, declare));
      }
      case 'AssignmentPattern':
        return this.bind(node.left, [...value, ...this.visit(node.right)], declare);
      case 'RestElement':
        return this.bind(node.argument, value, declare);
      case 'TSParameterProperty':
        return this.bind(node.parameter, value, declare);
    }
    if (!syntax.isMember(node)) return void this.visit(node);
    if (node.computed) this.visit(node.property);
    const name = syntax.memberName(node);
    if (this.isExports(node)) this.rebind(node, this.reference(EXPORTS, node, '__esModule', false), value);
    else if (this.isExports(node.object) && name !== undefined) {
      this.rebind(node, this.reference(`${EXPORTS}.${name}`, node, undefined, false), value);
    } else this.set(node, node.object, value);
  }

  protected loop({ left, right, body }: t.ForXStatement): Flow[] {
    const items = this.involve(right, this.visit(right));
    if (left.type !== 'VariableDeclaration') this.bind(left, items);
    else this.bind(left.declarations[0].id, items, (name, value) => this.initialize(name, value, left.declarations[0]));
    return this.visit(body);
  }

  protected parameters(parameters: t.Node[], body: t.Node, given: Flow[] = [PARAMETER]): Flow[] {
    for (const parameter of parameters) {
      this.bind(parameter, given, ({ name }, value) => void this.local(name)!.sources.push(...value));
    }
    return this.visit(body);
  }

  protected function(node: t.Function): Flow[] {
    this.facts.makesPromises ||= !!node.async;
    // A generator's place in its run is state that its caller's next() changes.
    this.later.changesHanded ||= !!node.generator;
    const isConstructor = node.type === 'ClassMethod' && node.kind === 'constructor';
    const self = node.type === 'ArrowFunctionExpression' ? this.self : isConstructor ? undefined : [PARAMETER];
    this.deferred(self, () => this.inScope(node, () => this.parameters(node.params, node.body)));
    return this.closure;
  }

  private deferred(self: Flow[] | undefined, walk: () => Flow[]): void {
    const outer = this.self;
    this.depth++;
    this.self = self ?? [flowOf(this.newLocal(true))];
    const value = walk();
    this.returns.push(...value, ...(self ? NONE : this.self));
    this.depth--;
    this.self = outer;
  }

  protected class(node: t.Class): Flow[] {
    const outer = this.self;
    const statics = this.newLocal(true);
    const base = this.visit(node.superClass);
    statics.sources.push(...this.closure, ...base);
    for (const decorator of node.decorators ?? []) this.visit(decorator);
    this.self = [flowOf(statics)];
    for (const member of node.body.body) {
      if (!('value' in member)) {
        this.visit(member);
        continue;
      }
      for (const decorator of member.decorators ?? []) this.visit(decorator);
      if ('computed' in member && member.computed) this.visit(member.key);
      if (member.static) statics.sources.push(...this.visit(member.value));
      else this.deferred(undefined, () => this.visit(member.value));
    }
    this.self = outer;
    return [flowOf(statics)];
  }

  /** Gives a nested function or class declaration's name its value. */
  protected declared(node: t.Node, value: Flow[]): Flow[] {
    const id = node.type.endsWith('Declaration') && (node as t.ClassDeclaration).id;
    if (id) this.local(id.name)?.sources.push(...value);
    return value;
  }

  protected method(member: t.ObjectMember | t.ClassMethod | t.ClassPrivateMethod, body: t.Node): Flow[] {
    const { assigned, set, mutated, callees } = this.later;
    const count = (): number => assigned.length + set.length + mutated.length + callees.length;
    const before = count();
    const value = this.function(body as t.Function);
    // `get` and `set` are also the keys of a property descriptor.
    const name = syntax.staticName(member.key, member.computed);
    const role = 'kind' in member && member.kind !== 'method' ? member.kind : name;
    this.facts.hasSetters ||= role === 'set';
    this.facts.hasBusyGetters ||= count() > before && (role === 'get' || isHookName(role));
    return role === 'get' ? value.map(resultOf) : value;
  }
}
