import type * as t from '@babel/types';
import { LANGUAGE_GLOBALS } from '../globals.js';
import { EXPORTS, lookUp, type Effects, type Reference, type Unit } from '../model.js';
import { namesScopedBy } from '../syntax/declarations.js';
import * as syntax from '../syntax/nodes.js';
import * as flows from './flows.js';
import { flowOf, NONE, PARAMETER, resultOf, UNKNOWN, type Flow, type Local } from './flows.js';
import { isFresh, isMutatingFunction } from './mutators.js';

/** The books that a walk of one unit keeps: which names are local, and what is read and changed through the others. */
export class Recorder {
  protected readonly reads = new Map<string, Reference>();
  protected readonly now = flows.noEffects<Flow>();
  protected readonly later = flows.noEffects<Flow>();
  protected readonly returns: Flow[] = [];
  protected readonly facts = {
    firstEffectEnd: Infinity,
    hasSetters: false,
    hasBusyGetters: false,
    makesPromises: false,
    catches: false,
    patchesBuiltIns: false,
    mayStall: false,
  };
  protected readonly locals: Map<string, Local>[] = [];
  /** How many functions enclose the node being visited. */
  protected depth = 0;

  constructor(protected readonly unit: Unit) {}

  protected inScope(node: t.Node, walk: () => Flow[]): Flow[] {
    this.locals.push(new Map(namesScopedBy(node).map(name => [name, this.newLocal()])));
    const value = walk();
    this.locals.pop();
    return value;
  }

  protected newLocal(fresh = false): Local {
    return { sources: [], fresh, depth: this.depth, captured: false };
  }

  protected local(name: string): Local | undefined {
    if (this.locals.length === 0) return undefined;
    const local = this.locals.findLast(scope => scope.has(name))?.get(name);
    if (local && local.depth < this.depth) local.captured = true;
    return local;
  }

  protected isFree(name: string): boolean {
    return !this.local(name) && !lookUp(this.unit.scope, name);
  }

  protected reference(name: string, node: t.Node, member?: string, isRead = true): Flow[] {
    const key = member === undefined ? name : `${name} ${member}`;
    const reference = this.reads.get(key) ?? { name, member, node };
    if (isRead) this.reads.set(key, reference);
    return [{ type: 'reference', reference, scope: this.unit.scope, called: false }];
  }

  protected read(name: string, node: t.Node, member?: string): Flow[] {
    const local = this.local(name);
    if (local) return [flowOf(local)];
    if (name === 'arguments' && this.depth > 0) return [PARAMETER];
    if (LANGUAGE_GLOBALS.has(name) && this.isFree(name)) {
      this.facts.makesPromises ||= name === 'Promise';
      this.facts.mayStall ||= name === 'RegExp' || name === 'Function' || name === 'eval' || name === 'Atomics';
      if (name === 'Proxy') this.facts.hasSetters = this.facts.hasBusyGetters = true;
      const hasMutators = name === 'Object' || name === 'Reflect';
      return hasMutators && (member === undefined || isMutatingFunction(member)) ? [UNKNOWN] : NONE;
    }
    // An inert unit only passes `exports` to a compiler's helper, which reads none of it.
    const isPlumbing = name === EXPORTS && member === undefined && this.unit.inert && this.depth <= 1;
    return isPlumbing && !syntax.isFunction(this.unit.node) ? NONE : this.reference(name, node, member);
  }

  protected isExports(node: t.Node): boolean {
    if (this.unit.scope.module.format !== 'commonjs') return false;
    const name = syntax.dottedName(node);
    return name === EXPORTS ? !this.local(name) : name === 'module.exports' && this.isFree('module');
  }

  protected requestOf(node: t.Node): string | undefined {
    const request = syntax.requestOf(node);
    return request !== undefined && this.isFree('require') ? request : undefined;
  }

  protected involve(node: t.Node, values: Flow[]): Flow[] {
    if (values.length > 0) this.effects(node).involved.push(...values);
    return values.map(resultOf);
  }

  protected effects(node: t.Node): Effects<Flow> {
    if (this.depth > 0) return this.later;
    this.facts.firstEffectEnd = Math.min(this.facts.firstEffectEnd, node.end!);
    return this.now;
  }

  protected assign(node: t.Identifier, value: Flow[]): void {
    const local = this.local(node.name);
    if (local) local.fresh = false;
    local?.sources.push(...value);
    this.rebind(node, local ? [flowOf(local)] : this.reference(node.name, node), local ? NONE : value);
  }

  protected rebind(node: t.Node, target: Flow[], value: Flow[]): void {
    const effects = this.effects(node);
    effects.assigned.push(...target);
    effects.stored.push(...value);
  }

  protected initialize(name: t.Identifier, value: Flow[], { id, init }: t.VariableDeclarator): void {
    const local = this.local(name.name);
    if (!local) return this.assign(name, value);
    local.fresh = id === name && local.sources.length === 0 && isFresh(init);
    local.sources.push(...value);
  }
}
