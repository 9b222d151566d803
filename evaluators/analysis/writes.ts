import { isFresh, isFunction, isPrimitive, Memo, unwrap } from '../../src/modules/index.js';
import { known } from '../known.js';
import type { Linker } from '../linker.js';
import {
  lookUp,
  REQUIRED,
  type Binding,
  type Effects,
  type Module,
  type Origin,
  type Reference,
  type Request,
  type Scope,
  type Unit,
} from '../model.js';
import { Constants } from './constants.js';
import { summaryOf } from './summary.js';

/** The bindings whose value, or something that it holds, may change. */
export interface Written {
  /** By an assignment or a mutating method that can be seen. */
  direct: Set<Binding>;
  /** By escaping to code that mutates its arguments. */
  escaped: Set<Binding>;
  /** The units whose functions may be called on the way. */
  called: Set<Unit>;
  mutatesArguments: boolean;
}

interface Reached {
  bindings: Set<Binding>;
  closures: Set<Unit>;
  unknown: boolean;
}

/** What a search has visited, and whether it did so as something called. */
type Seen = Map<object, boolean>;

/** A write that may put this many values into bindings, counted in pairs, is too vague to be worth keeping apart. */
const VAGUE = 2000;

const initsOf = ({ units }: Binding): Unit['node'][] =>
  units.map(({ node }) => (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) || node);

export const isAlways = (binding: Binding, test: (node: Unit['node']) => boolean): boolean =>
  (binding.kind === 'const' || binding.kind === 'function') && initsOf(binding).every(node => test(unwrap(node)));

/**
 * Says what running a unit may change, across modules. It errs on one side only: a unit that is wrongly thought to
 * write is run for nothing, while one that is missed would give a wrong value.
 */
export class Writes {
  /** What has been put into each binding since its declaration. */
  private readonly stored = new Map<Binding, Set<Origin>>();
  /** The one set of stores that the targets of all vague writes share. Else a library's would grow as its square. */
  private readonly pool = new Set<Origin>();
  /** A package that is opaque may yet be read, so only the other answers are kept. */
  private readonly linked = new Map<Reference, Binding[]>();
  private readonly representatives = new Memo<Binding | Unit, Map<string, Origin>>(() => new Map());
  /** The members of each binding that some unit may replace; undefined stands for any, at any depth. */
  private readonly replaced = new Memo<Binding, Set<string | undefined>>(() => new Set());
  /** The bindings that an answer has taken to be as they were declared. */
  private readonly trusted = new Set<Binding>();
  readonly constants: Constants;
  /** The scopes whose stores matter to some answer. */
  readonly consulted = new Set<Scope>();
  /** Grows whenever an earlier answer may have become too small. */
  version = 0;

  constructor(
    private readonly linker: Linker,
    /** Whether a request leads to a package that is not worth reading, as it shares nothing with the needed values. */
    private readonly isOpaque: (from: Module, request: Request) => boolean,
    private readonly step: () => void,
  ) {
    this.constants = new Constants(linker, isOpaque, (binding, key) => {
      const keys = this.replaced.get(binding);
      if (keys?.has(key) || keys?.has(undefined)) return true;
      this.trusted.add(binding);
      this.consult(binding.scope);
      return false;
    });
  }

  of(...start: Effects[]): Written {
    const written: Written = { direct: new Set(), escaped: new Set(), called: new Set(), mutatesArguments: false };
    const { direct, escaped, called } = written;
    const queue = [...start];
    // The answers are only added up, so nothing need be visited twice for the same purpose.
    const [seenMutated, seenCallees, seenEscaping]: Seen[] = [new Map(), new Map(), new Map()];
    const run = (unit: Unit): void =>
      void (called.has(unit) || (called.add(unit), queue.push(summaryOf(unit).deferred)));
    const mutate = (origins: Origin[]): void => {
      const { bindings, closures } = this.reach(origins, false, seenMutated);
      for (const binding of bindings) {
        direct.add(binding);
        this.noteReplaced(binding);
      }
      for (const unit of closures) if (summaryOf(unit).hasSetters) run(unit);
    };

    for (const effects of queue) {
      for (const binding of effects.assigned.flatMap(origin => this.bindingsOf(origin) ?? [])) {
        direct.add(binding);
        this.noteReplaced(binding);
      }
      for (const origin of effects.set) {
        const bindings = this.bindingsOf(origin) ?? [];
        const isMutated = !bindings.every(binding => !binding.scope || isAlways(binding, isFresh));
        if (isMutated) mutate([origin]);
        for (const binding of bindings) {
          direct.add(binding);
          if (isMutated) continue;
          this.noteReplaced(binding, origin.type === 'reference' ? origin.key : undefined);
          const stores = [...(this.stored.get(binding) ?? [])];
          const makers = [...binding.units, ...stores.flatMap(item => (item.type === 'closure' ? [item.unit] : []))];
          if (makers.some(unit => summaryOf(unit).hasSetters)) mutate([origin]);
        }
      }
      mutate(effects.mutated);

      const callees = this.reach(effects.callees, false, seenCallees);
      const escaping = this.reach(effects.escaping, true, seenEscaping);
      written.mutatesArguments ||= effects.mutatesArguments || callees.unknown || escaping.unknown;
      for (const unit of [...callees.closures, ...escaping.closures]) run(unit);
      for (const binding of escaping.bindings) escaped.add(binding);
      // A closure that some call made can hold state of its own; a declared function can't.
      for (const binding of callees.bindings) if (!isAlways(binding, isFunction)) escaped.add(binding);
    }

    if (!written.mutatesArguments) escaped.clear();
    for (const binding of escaped) this.noteReplaced(binding);
    this.noteStores(written, queue);
    return written;
  }

  /** The bindings that using these origins can read, however indirectly. */
  reach(origins: Origin[], asCalled: boolean, seen: Seen = new Map()): Reached {
    const reached: Reached = { bindings: new Set(), closures: new Set(), unknown: false };
    const isNew = (key: object, called: boolean): boolean =>
      seen.get(key) !== true && seen.get(key) !== called && !!seen.set(key, called);

    const add = (origin: Origin, outerCalled: boolean): void => {
      this.step();
      if (origin.type === 'parameter') return;
      if (origin.type === 'unknown') return void (reached.unknown = true);
      const called = outerCalled || origin.called;
      if (origin.type === 'closure') {
        reached.closures.add(origin.unit);
        if (called && isNew(origin.unit, true)) for (const item of summaryOf(origin.unit).returns) add(item, true);
        return;
      }
      const bindings = this.bindingsOf(origin);
      if (bindings && origin.path && this.constants.isPrimitive(origin.path, origin.scope)) return;
      reached.unknown ||= !bindings?.length;
      for (const binding of bindings ?? []) {
        if (!isNew(binding, called) || isAlways(binding, isPrimitive)) continue;
        reached.bindings.add(binding);
        reached.unknown ||= !binding.scope || binding.kind === 'varying';
        if (binding.scope && !isAlways(binding, isFunction)) this.consult(binding.scope);
        for (const unit of binding.units) {
          // The link has the members of a table that this use can get at.
          for (const item of unit.members ? [] : summaryOf(unit).value) add(item, called);
          for (const twin of unit.declares)
            if (binding.kind === 'export' && twin.kind !== 'export') reached.bindings.add(twin);
        }
        const stores = this.stored.get(binding);
        if (stores && isNew(stores, called)) for (const item of stores) if (isNew(item, called)) add(item, called);
      }
    };
    for (const origin of origins) add(origin, asCalled);
    return reached;
  }

  private consult(scope: Scope): void {
    if (this.consulted.has(scope)) return;
    this.consulted.add(scope);
    this.version++;
  }

  private noteReplaced(binding: Binding, key?: string): void {
    const keys = this.replaced.of(binding);
    if (keys.has(key)) return;
    keys.add(key);
    if (this.trusted.has(binding)) this.version++;
  }

  /** Undefined for code that is not read. */
  bindingsOf(origin: Origin): Binding[] | undefined {
    if (origin.type !== 'reference') return undefined;
    const { reference, scope } = origin;
    if (this.linked.has(reference)) return this.linked.get(reference);
    const request: Request | undefined = reference.name.startsWith(REQUIRED)
      ? { source: reference.name.slice(REQUIRED.length), kind: 'require', node: reference.node }
      : lookUp(scope, reference.name)?.imported?.request;
    if (request && this.isOpaque(scope.module, request)) return undefined;
    const { bindings } = this.linker.link(reference, scope);
    this.linked.set(reference, bindings);
    return bindings;
  }

  /** One origin for all that mean the same. A bundled library mentions each of its helpers hundreds of times. */
  private representativeOf(origin: Origin): Origin {
    if (origin.type !== 'reference' && origin.type !== 'closure') return origin;
    const owner = origin.type === 'closure' ? origin.unit : lookUp(origin.scope, origin.reference.name);
    if (!owner) return origin;
    const { member, isMethod }: Partial<Reference> = origin.type === 'reference' ? origin.reference : {};
    const key = `${origin.called} ${member} ${isMethod} ${'path' in origin && JSON.stringify(origin.path)}`;
    const byKey = this.representatives.of(owner);
    if (!byKey.has(key)) byKey.set(key, origin);
    return byKey.get(key)!;
  }

  private noteStores({ direct, escaped }: Written, all: Effects[]): void {
    if (direct.size + escaped.size === 0) return;
    const stored = all.flatMap(effects => effects.stored);
    const storesArguments = stored.some(({ type }) => type === 'parameter');
    const passed = storesArguments ? all.flatMap(effects => effects.escaping) : [];
    const values = new Set([...stored, ...passed].map(origin => this.representativeOf(origin)));
    if (values.size === 0) return;
    const isVague = (direct.size + escaped.size) * values.size > VAGUE;
    const filled = new Set<Set<Origin>>();
    for (const binding of [...direct, ...escaped]) {
      if (isAlways(binding, isFunction) && !direct.has(binding)) continue;
      const global = binding.scope ? undefined : known.global(binding.name);
      if (global?.isBrowserOnly && !global.globalObjectIn) continue;
      let stores = this.stored.get(binding) ?? new Set();
      if (isVague && stores !== this.pool) {
        for (const value of stores) this.pool.add(value);
        this.stored.set(binding, (stores = this.pool));
        this.version++;
      }
      if (filled.has(stores)) continue;
      filled.add(stores);
      const { size } = stores;
      for (const value of values) if (value.type !== 'parameter') stores.add(value);
      if (stores.size === size) continue;
      this.stored.set(binding, stores);
      this.version++;
    }
  }
}
