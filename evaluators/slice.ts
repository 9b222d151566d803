import { Failure } from '../src/diagnostics/index.js';
import { isInstalled, isPrimitive, Memo, packageOf, together, type Files } from '../src/modules/index.js';
import { noEffects } from './analysis/flows.js';
import { summaryOf } from './analysis/summary.js';
import { isAlways, Writes, type Written } from './analysis/writes.js';
import { Budget } from './budget.js';
import { isModule, type Graph } from './graph.js';
import { known, LANGUAGE_GLOBALS } from './known.js';
import type { Link, Linker } from './linker.js';
import type { Binding, Effects, Module, Origin, Request, Scope, Unit } from './model.js';

/** A package with more statements that have effects is judged as one, since each of them may reach all of it. */
const LARGE_LIBRARY = 100;

const TIME_IS_UP = Symbol('time is up');

export const isStylesheet = ({ source }: Request): boolean => /\.(css|s[ac]ss|less|styl)$/.test(source);

/** A package that is none of these, and depends on none of them, can't reach a value that comes through them. */
export function isUnrelated(file: string, packages: Set<string>, files: Files): boolean {
  if (!isInstalled(file) || packages.has(packageOf(file)!)) return false;
  if (packages.size === 0) return true;
  const { dependencies, peerDependencies } = files.manifestOf(file) ?? {};
  return ![...packages].some(used => used in (dependencies ?? {}) || used in (peerDependencies ?? {}));
}

export const hasAny = ({ assigned, set, mutated, callees, escaping }: Effects): boolean =>
  assigned.length + set.length + mutated.length + callees.length + escaping.length > 0;

/** The units that must run: those that the targets read, and those that may write to what these read. */
export class Slice {
  readonly kept = new Set<Unit>();
  /** Units kept only because they may write. */
  readonly writers = new Set<Unit>();
  /** Bare imports of project code that could not be searched for writes. */
  readonly unsearched: Failure[] = [];
  /** For each module, those whose variables its kept units read. */
  readonly readsFrom = new Memo<Module, Set<Module>>(() => new Set());
  /** Bindings that are read, and those whose changes therefore matter. */
  readonly demanded = new Set<Binding>();
  readonly needed = new Set<Binding>();
  readonly searched = new Set<Scope>();
  /** The packages that needed values come through. */
  readonly packages = new Set<string>();
  /** For each package that the search for writes has passed over, one of its files. */
  readonly passedOver = new Map<string, string>();
  private budget?: Budget;
  private readonly bareImports = new Map<Request, Module>();
  private readonly pending: Unit[] = [];
  readonly writes: Writes;
  /** The same objects each time: `Writes` knows by identity that it has seen an origin, and would never settle. */
  private readonly originsRead = new Memo((unit: Unit): Origin[] =>
    summaryOf(unit).reads.map(reference => ({ type: 'reference', reference, scope: unit.scope, called: false })),
  );
  private readonly impureGetters = new Set<Unit>();
  /** Until a kept unit may use a built-in, a patch of one changes nothing that is needed. */
  private usesBuiltIns = false;
  /** The targets, if all of them stand at the top level. */
  private topLevelTargets: Unit[] = [];
  private readonly step = (): void => {
    if (this.budget?.isSpent()) throw TIME_IS_UP;
  };

  constructor(
    private readonly graph: Graph,
    private readonly linker: Linker,
  ) {
    this.writes = new Writes(linker, (from, request) => this.isOpaque(from, request), this.step);
  }

  /** Runs a part of the analysis. False if the processor time ran out first. */
  within(milliseconds: number, analysis: () => void): boolean {
    this.budget = new Budget(milliseconds);
    try {
      analysis();
      return true;
    } catch (error) {
      if (error !== TIME_IS_UP) throw error;
      return false;
    } finally {
      this.budget = undefined;
    }
  }

  keepTargets(targets: Unit[]): void {
    for (const unit of targets) {
      this.search(unit.scope);
      this.keep(unit);
    }
    if (targets.every(({ scope }) => !scope.parent)) this.topLevelTargets = targets;
  }

  keep(unit: Unit): void {
    if (this.kept.has(unit)) return;
    this.kept.add(unit);
    this.pending.push(unit);
  }

  need({ bindings, through, carriers }: Link): void {
    for (const module of through) this.search(module.scope);
    for (const unit of carriers) this.keep(unit);
    for (const binding of bindings) {
      if (this.demanded.has(binding) || (!binding.scope && known.global(binding.name).isBrowserOnly)) continue;
      this.demanded.add(binding);
      this.needed.add(binding);
      if (binding.scope) this.search(binding.scope);
      else this.needed.add(this.linker.globals.of('globalThis')).add(this.linker.globals.of('global'));
      for (const unit of binding.units) this.keep(unit);
    }
  }

  search(scope: Scope | undefined): void {
    for (; scope && !this.searched.has(scope); scope = scope.parent) {
      const { module } = scope;
      this.searched.add(scope);
      if (module.installed) this.packages.add(module.packageName!);
      if (module.whole) for (const unit of scope.units) this.keep(unit);
      if (!scope.parent) for (const request of this.graph.bareRequestsOf(module)) this.bareImports.set(request, module);
    }
  }

  /** Whether it holds only literals and primitive constants, which no other code can change. */
  get isConstant(): boolean {
    return !this.usesBuiltIns && [...this.needed].every(binding => isAlways(binding, isPrimitive));
  }

  /** Grows the slice until nothing more is needed and nothing more may write. */
  settle({ searchesAnyway = false } = {}): void {
    for (;;) {
      together(this.takePending(), unit => this.needReadsOf(unit));
      if (this.isConstant && !searchesAnyway) return;
      this.followBareImports();
      const before = this.writes.version;
      if (this.pending.length === 0) this.keepWriters();
      if (this.pending.length === 0 && this.writes.version === before) return;
    }
  }

  private *takePending(): Generator<Unit> {
    for (let unit = this.pending.pop(); unit; unit = this.pending.pop()) yield unit;
  }

  writtenBy(unit: Unit, when: 'immediate' | 'deferred' = 'immediate'): Written {
    return this.writes.of(...this.effectsOf(unit, when));
  }

  private effectsOf(unit: Unit, when: 'immediate' | 'deferred' = 'immediate'): Effects[] {
    const summary = summaryOf(unit);
    const effects = [summary[when]];
    if (summary.hasImpureGetters && !unit.scope.module.installed) effects.push(summary.deferred);
    if (this.impureGetters.size > 0) {
      const runsGetter = (origin: Origin): boolean =>
        [...this.writes.reach([origin], true).closures].some(maker => this.impureGetters.has(maker));
      effects.push({ ...noEffects(), escaping: this.originsRead.of(unit).filter(runsGetter) });
    }
    return effects;
  }

  /** The needed bindings among those written, apart from what the unit itself declares. */
  neededAmong(written: Iterable<Binding>, unit: Unit): Binding[] {
    return [...written].filter(binding =>
      binding.scope
        ? this.needed.has(binding) && !unit.declares.includes(binding)
        : this.needed.has(binding) || (this.usesBuiltIns && LANGUAGE_GLOBALS.has(binding.name)),
    );
  }

  /** The needed bindings that running the unit may change. */
  changedBy(unit: Unit): Binding[] {
    if (!this.hasEffects(unit)) return [];
    const { direct, escaped } = this.writtenBy(unit);
    return this.neededAmong([...direct, ...escaped], unit);
  }

  /** Everything that a unit can read, through functions too. */
  readBy(unit: Unit, found = new Set<Binding>()): Set<Binding> {
    for (const reference of summaryOf(unit).reads) {
      for (const binding of this.linker.link(reference, unit.scope).bindings) {
        if (found.has(binding)) continue;
        found.add(binding);
        for (const declaration of binding.units) this.readBy(declaration, found);
      }
    }
    return found;
  }

  hasEffects(unit: Unit): boolean {
    if (unit.sideEffectFree) return false;
    const { immediate, hasImpureGetters, reads } = summaryOf(unit);
    return hasAny(immediate) || hasImpureGetters || (this.impureGetters.size > 0 && reads.length > 0);
  }

  private needReadsOf(unit: Unit): void {
    const { scope } = unit;
    this.step();
    const { reads, hasImpureGetters } = summaryOf(unit);
    // In `const a = (exports.a = {})`, a write through either name changes both.
    for (const binding of unit.declares) if (binding.kind !== 'export') this.needed.add(binding);
    const sources = this.readsFrom.of(scope.module);
    together(unit.members ? [] : reads, reference => {
      const link = this.linker.link(reference, scope);
      this.need(link);
      for (const binding of link.bindings) if (binding.scope) sources.add(binding.scope.module);
    });
    this.usesBuiltIns ||= !this.writes.constants.isPlain(unit);
    if (unit.request) this.graph.follow(scope.module, unit.request);
    if (hasImpureGetters && !scope.module.installed) {
      const { direct, mutatesArguments } = this.writtenBy(unit, 'deferred');
      if (direct.size > 0 || mutatesArguments) this.impureGetters.add(unit);
    }
  }

  private followBareImports(): void {
    together(this.bareImports, ([request, module]) => {
      if (isStylesheet(request) || this.isOpaque(module, request)) return;
      this.bareImports.delete(request);
      const destination = this.graph.follow(module, request);
      if (destination instanceof Failure && destination.code !== 'foreign-module') {
        this.unsearched.push(destination);
      }
      if (!isModule(destination)) return;
      this.search(destination.scope);
      for (const unit of module.scope.units) if (unit.request === request) this.keep(unit);
    });
  }

  private keepWriters(): void {
    const isTooLate = this.tooLate();
    const mayMatter = (unit: Unit): boolean => !isTooLate(unit) && this.hasEffects(unit);
    const candidates = [...this.searched].flatMap(({ units }) =>
      units.filter(unit => !this.kept.has(unit) && mayMatter(unit)),
    );
    if (candidates.length === 0) return;
    // Plain assignments cost nothing to judge, and a library that assembles itself has hundreds.
    together(candidates, unit => this.assignsNeeded(unit) && this.keepWriter(unit));
    if (this.pending.length > 0) return;
    // What other units store decides what a candidate's aliases and callbacks can be.
    this.noteStores(mayMatter);
    for (const unit of candidates) if (this.changedBy(unit).length > 0) this.keepWriter(unit);
  }

  /** If the targets hold only primitives and objects of their own, the statements after them can't change them. */
  private tooLate(): (unit: Unit) => boolean {
    const targets = this.topLevelTargets;
    const end = Math.max(...targets.map(({ node }) => node.end!));
    const isLater = ({ scope, node }: Unit): boolean => scope === targets[0]?.scope && node.start! >= end;
    if (!targets[0]?.scope.units.some(unit => isLater(unit) && this.hasEffects(unit))) return isLater;
    const { bindings, closures, unknown } = this.writes.reach(
      targets.flatMap(unit => summaryOf(unit).value),
      false,
    );
    return bindings.size + closures.size > 0 || unknown ? () => false : isLater;
  }

  private noteStores(mayMatter: (unit: Unit) => boolean): void {
    const scopes = new Set([...this.writes.consulted, ...[...this.searched].filter(({ module }) => !module.installed)]);
    const byPackage = new Memo<string | undefined, Unit[]>(() => []);
    for (const { units, module } of scopes) {
      for (const unit of units) if (mayMatter(unit)) byPackage.of(module.packageName).push(unit);
    }
    for (const [name, units] of byPackage) {
      if (name && units.length > LARGE_LIBRARY) this.writes.of(...units.flatMap(unit => this.effectsOf(unit)));
      else together(units, unit => this.writtenBy(unit));
    }
  }

  private assignsNeeded(unit: Unit): boolean {
    const { assigned, set, mutated } = summaryOf(unit).immediate;
    const written = [...assigned, ...set, ...mutated].flatMap(origin => this.writes.bindingsOf(origin) ?? []);
    return this.neededAmong(written, unit).length > 0;
  }

  private keepWriter(unit: Unit): void {
    this.writers.add(unit);
    this.keep(unit);
  }

  private isOpaque(from: Module, request: Request): boolean {
    const { file } = this.graph.resolve(from, request);
    if (!file || !isInstalled(file) || packageOf(file) === from.packageName) return false;
    const isOpaque = isUnrelated(file, this.packages, this.graph.modules.files);
    if (isOpaque) this.passedOver.set(packageOf(file)!, file);
    return isOpaque;
  }
}
