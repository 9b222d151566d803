import path from 'node:path';
import { failed, Failure } from '../../src/diagnostics/index.js';
import { Memo } from '../../src/modules/index.js';
import { isModule, type Destination, type Graph } from '../graph.js';
import type { Linker } from '../linker.js';
import { EXPORTS, lookUp, type Binding, type Module, type Scope, type Unit } from '../model.js';
import type { Slice } from '../slice.js';
import { mayGiveAsset } from './asset-text.js';
import { compiledOf } from './compile.js';
import type { Environment } from './environment.js';
import { Interop } from './interop.js';
import { Intrinsics } from './intrinsics.js';
import type { Realm } from './realm.js';
import { SCOPE } from './receiver.js';
import { defineLazy } from './poisoned.js';
import type { Trace } from './trace.js';

/** How a unit ended. */
export interface Outcome {
  value?: unknown;
  failure?: Failure;
  warnings: Failure[];
}

/** A binding's value. A declaration that fails poisons its own cells, and so matters only if they are read. */
type Cell = Partial<Outcome>;

interface Instance {
  exports: unknown;
  failure?: Failure;
}

interface Parts {
  graph: Graph;
  linker: Linker;
  slice: Slice;
  realm: Realm;
  trace: Trace;
  environment: Environment;
}

/** One run of a slice: fresh variables for every module, and only the kept units. */
export class Program {
  readonly outcomes = new Map<Unit, Outcome>();
  /** An error of the build itself, which the program's own `catch` must not swallow. */
  interruption: unknown;
  private readonly cells = new Map<Binding, Cell>();
  private readonly scopes = new Memo((scope: Scope) => this.objectFor(scope));
  private readonly instances = new Memo((module: Module) => this.instantiate(module));
  private readonly started = new Set<Module>();
  private readonly finished = new Set<Module>();
  private readonly interop: Interop = new Interop(this);
  private readonly helpers = new Memo(
    (module: Module) => new Intrinsics(module, this.parts.trace, this.parts.environment),
  );

  /** Whether an imported file's URL may be among the values. */
  checksAssets = false;

  constructor(readonly parts: Parts) {}

  /** Compiles the kept units, which may load Babel, so that the time limit covers the program alone. */
  prepare(): void {
    this.checksAssets = [...this.parts.slice.kept].some(mayGiveAsset);
    for (const unit of this.parts.slice.kept) {
      try {
        compiledOf(unit, this.parts.graph, this.checksAssets);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
      }
    }
  }

  /** What the modules' variables hold. */
  get values(): unknown[] {
    return [...this.cells.values()].map(({ value }) => value);
  }

  /** The statements that may have changed a needed value, and failed or got a warning. */
  unreliableWriters(): Outcome[] {
    const { slice } = this.parts;
    return [...this.outcomes].flatMap(([unit, outcome]) => {
      if (unit.isTarget || (!outcome.failure && outcome.warnings.length === 0)) return [];
      return slice.writers.has(unit) || slice.changedBy(unit).length > 0 ? outcome : [];
    });
  }

  runModule(module: Module): void {
    if (this.started.has(module)) return;
    this.started.add(module);
    for (const [{ kind, node }, destination] of this.parts.graph.followedBy(module)) {
      const isHoisted = kind === 'import' || node.type === 'StringLiteral';
      if (isHoisted) this.runModule(destination);
    }
    this.runScope(module.scope);
    this.finished.add(module);
  }

  runScope({ units }: Scope): void {
    for (const unit of units) {
      const isHoisted = unit.node.type === 'FunctionDeclaration';
      if (!isHoisted && this.parts.slice.kept.has(unit) && !this.outcomes.has(unit)) this.runUnit(unit);
    }
  }

  /** Runs `task` as part of a unit, and says how that ended. */
  attempt(unit: Unit, task: () => unknown): Outcome {
    const { trace } = this.parts;
    const outer = { unit: trace.unit, warnings: trace.warnings };
    const outcome: Outcome = { warnings: (trace.warnings = []) };
    trace.unit = unit;
    try {
      outcome.value = task();
    } catch (thrown) {
      outcome.failure = trace.failureOf(thrown);
    }
    // An error of the program's own, which it caught, would be caught at run time too.
    outcome.warnings = outcome.warnings.filter(({ code }) => code !== 'exception' && code !== 'uninitialized');
    if (outer.unit) Object.assign(trace, outer);
    return outcome;
  }

  private runUnit(unit: Unit): void {
    const { realm, trace, graph } = this.parts;
    const { module } = unit.scope;
    const poisoned = trace.poisoned.length;
    const outcome = this.attempt(unit, () => {
      trace.step();
      const compiled = compiledOf(unit, graph, this.checksAssets);
      trace.units.set(compiled.name, unit);
      const run = realm.instantiate(compiled, this.scopes.of(unit.scope));
      const self = module.format === 'commonjs' ? this.instances.of(module).exports : undefined;
      return run.call(self, this.helpers.of(module));
    });
    const { failure, warnings } = outcome;
    for (const binding of unit.declares) {
      if (binding.kind === 'export') this.settleExport(binding, outcome);
      else if (failure) this.cells.set(binding, { failure });
      else if (warnings.length > 0) this.cells.set(binding, { ...this.cells.get(binding), warnings });
    }
    if (failure && module.whole && !unit.isTarget) this.instances.of(module).failure ??= failure;
    this.outcomes.set(unit, { ...outcome, failure: failure ?? trace.poisoned.splice(poisoned)[0] });
  }

  private settleExport({ name, scope }: Binding, { failure, warnings }: Outcome): void {
    const { trace } = this.parts;
    const instance = this.instances.of(scope.module);
    const exports = Object(instance.exports) as Record<string, unknown>;
    const key = name.slice(EXPORTS.length + 1);
    if (name === EXPORTS) {
      instance.failure ??= failure;
      this.cells.get(scope.bindings.get(EXPORTS)!)!.warnings = warnings;
    } else if (failure) defineLazy(exports, key, () => trace.raise(failure));
    else if (warnings.length > 0) {
      const value = exports[key];
      defineLazy(exports, key, () => (trace.warnings.push(...warnings), value));
    }
  }

  private instantiate(module: Module): Instance {
    const exports = new (this.parts.realm.builtIns.get('Object') as ObjectConstructor)();
    this.cells.set(module.scope.bindings.get(EXPORTS)!, { value: exports });
    return { exports };
  }

  exportsOf(module: Module): unknown {
    this.runModule(module);
    const { exports, failure } = this.instances.of(module);
    const { trace } = this.parts;
    trace.warnings.push(...(this.cells.get(module.scope.bindings.get(EXPORTS)!)!.warnings ?? []));
    return failure ? trace.raise(failure) : exports;
  }

  read(binding: Binding): unknown {
    const { trace, linker } = this.parts;
    const cell = this.cells.get(binding);
    if (cell) {
      if (cell.warnings) trace.warnings.push(...cell.warnings);
      return cell.failure ? trace.raise(cell.failure) : cell.value;
    }
    switch (binding.kind) {
      case 'import': {
        const { module } = binding.scope;
        const { request } = binding.imported!;
        if (request.kind === 'require') return this.require(module, request.source);
        return this.interop.valueOf(linker.resolveImport(module, binding.imported!));
      }
      case 'function':
        // Hoisting, done on demand: a function that is never read is never compiled.
        this.runUnit(binding.units.findLast(({ node }) => node.type === 'FunctionDeclaration')!);
        return this.read(binding);
      case 'var':
        return undefined;
      case 'varying':
        return trace.raise(failed('parameter', binding.name));
      default:
        return trace.raise(failed('uninitialized', binding.name));
    }
  }

  private require(from: Module, source: string): unknown {
    const { graph, slice, linker } = this.parts;
    const request = { source, kind: 'require', node: from.scope.units[0].node } as const;
    let destination: Destination | undefined = graph.known(from, request);
    if (destination === undefined || !from.text.includes(source)) {
      // A computed request, which slicing could not see.
      try {
        destination = graph.follow(from, request);
        slice.need(linker.linkExport(destination));
        slice.settle();
      } catch (error) {
        throw (this.interruption ??= error);
      }
      for (const module of this.finished) this.runScope(module.scope);
    }
    if (isModule(destination)) this.runModule(destination);
    return this.interop.required(destination);
  }

  /** The object behind `with`: every free name of a unit is read and written through it. */
  private objectFor(scope: Scope): object {
    const { trace, environment, slice } = this.parts;
    const { module } = scope;
    const provided = (name: string): unknown => {
      if (name === 'require') return (source: unknown) => this.require(module, String(source));
      if (name === '__filename') return module.file;
      if (name === '__dirname') return path.dirname(module.file);
      if (name === 'module') return module.format === 'commonjs' ? this.instances.of(module) : {};
      return environment.get(name);
    };
    return new Proxy(Object.create(SCOPE) as object, {
      has: () => true,
      get: (_target, name) => {
        if (typeof name === 'symbol') return undefined;
        const binding = lookUp(scope, name);
        if (binding && trace.unit.members && !slice.demanded.has(binding)) return undefined;
        trace.reading = name;
        try {
          return binding ? this.read(binding) : provided(name);
        } finally {
          trace.reading = undefined;
        }
      },
      set: (_target, name: string, value) => {
        const binding = lookUp(scope, name);
        if (binding) this.cells.set(binding, { value });
        else environment.set(name, value);
        return true;
      },
    });
  }
}
