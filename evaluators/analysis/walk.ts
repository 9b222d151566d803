import type * as t from '@babel/types';
import { namesScopedBy } from '../../src/modules/index.js';
import { known, LANGUAGE_GLOBALS } from '../known.js';
import { EXPORTS, lookUp, type Effects, type Reference, type Unit } from '../model.js';
import { flowOf, NONE, PARAMETER, resultOf, UNKNOWN, type Flow, type Local } from './flows.js';
import * as syntax from '../../src/modules/index.js';
import * as flows from './flows.js';

/** The state of a walk of one unit: which names are local, and what is read and changed through the others. */
export class Walk {
  readonly reads = new Map<string, Reference>();
  readonly immediate = flows.noEffects<Flow>();
  readonly deferred = flows.noEffects<Flow>();
  readonly returns: Flow[] = [];
  readonly facts = {
    firstEffectEnd: Infinity,
    hasSetters: false,
    hasImpureGetters: false,
    makesPromises: false,
    catches: false,
    patchesBuiltIns: false,
    mayStall: false,
  };
  readonly locals: Map<string, Local>[] = [];
  /** How many functions enclose the node being visited. */
  depth = 0;

  /** What `this` may be there. */
  self = NONE;
  /** Any function that the unit makes. */
  readonly closure: Flow[];

  constructor(
    readonly unit: Unit,
    private readonly visitor: (walk: Walk, node: t.Node) => Flow[],
  ) {
    this.closure = [{ type: 'closure', unit, called: false }];
  }

  /** Returns what the node's value may be or hold. */
  visit(node: t.Node | null | undefined): Flow[] {
    return node ? this.visitor(this, node) : NONE;
  }

  inScope(node: t.Node, walk: () => Flow[]): Flow[] {
    this.locals.push(new Map(namesScopedBy(node).map(name => [name, this.newLocal()])));
    const value = walk();
    this.locals.pop();
    return value;
  }

  newLocal(fresh = false): Local {
    return { sources: [], fresh, depth: this.depth, captured: false };
  }

  local(name: string): Local | undefined {
    if (this.locals.length === 0) return undefined;
    const local = this.locals.findLast(scope => scope.has(name))?.get(name);
    if (local && local.depth < this.depth) local.captured = true;
    return local;
  }

  isFree(name: string): boolean {
    return !this.local(name) && !lookUp(this.unit.scope, name);
  }

  reference(name: string, node: t.Node, member?: string, isRead = true): Flow[] {
    const key = member === undefined ? name : `${name} ${member}`;
    const reference = this.reads.get(key) ?? { name, member, node };
    if (isRead) this.reads.set(key, reference);
    return [{ type: 'reference', reference, scope: this.unit.scope, called: false }];
  }

  read(name: string, node: t.Node, member?: string): Flow[] {
    const local = this.local(name);
    if (local) return [flowOf(local)];
    if (name === 'arguments' && this.depth > 0) return [PARAMETER];
    if (LANGUAGE_GLOBALS.has(name) && this.isFree(name)) {
      const traits = known.global(name);
      if (traits.makesPromises) this.facts.makesPromises = true;
      if (traits.mayStall) this.facts.mayStall = true;
      if (traits.makesAccessors) this.facts.hasSetters = this.facts.hasImpureGetters = true;
      const mayMutate = member ? known.global(`${name}.${member}`).mutatesFirstArgument : traits.hasMutators;
      return mayMutate ? [UNKNOWN] : NONE;
    }
    // A side-effect-free unit only passes `exports` to a compiler's helper, which reads none of it.
    const isPlumbing = name === EXPORTS && member === undefined && this.unit.sideEffectFree && this.depth <= 1;
    return isPlumbing && !syntax.isFunction(this.unit.node) ? NONE : this.reference(name, node, member);
  }

  isExports(node: t.Node): boolean {
    if (this.unit.scope.module.format !== 'commonjs') return false;
    const name = syntax.dottedName(node);
    return name === EXPORTS ? !this.local(name) : name === 'module.exports' && this.isFree('module');
  }

  requestOf(node: t.Node): string | undefined {
    const request = syntax.requestOf(node);
    return request !== undefined && this.isFree('require') ? request : undefined;
  }

  escape(node: t.Node, values: Flow[]): Flow[] {
    if (values.length > 0) this.effects(node).escaping.push(...values);
    return values.map(resultOf);
  }

  effects(node: t.Node): Effects<Flow> {
    if (this.depth > 0) return this.deferred;
    this.facts.firstEffectEnd = Math.min(this.facts.firstEffectEnd, node.end!);
    return this.immediate;
  }

  assign(node: t.Identifier, value: Flow[], write: t.Node = node): void {
    const local = this.local(node.name);
    if (local) local.fresh = false;
    local?.sources.push(...value);
    this.rebind(write, local ? [flowOf(local)] : this.reference(node.name, node), local ? NONE : value);
  }

  rebind(node: t.Node, target: Flow[], value: Flow[]): void {
    const effects = this.effects(node);
    effects.assigned.push(...target);
    effects.stored.push(...value);
  }

  initialize(name: t.Identifier, value: Flow[], { id, init }: t.VariableDeclarator): void {
    const local = this.local(name.name);
    if (!local) return this.assign(name, value);
    local.fresh = id === name && local.sources.length === 0 && syntax.isFresh(init);
    local.sources.push(...value);
  }
}
