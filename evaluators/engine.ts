import type { Node } from '@babel/types';
import { failed, type Failure, type Place } from '../src/diagnostics/index.js';
import { checkSize, Files, placeOf, type FileSystem, type Parsed, type Resolver } from '../src/modules/index.js';
import { Budget } from './analysis/budget.js';
import { outline } from './analysis/outline.js';
import { summaryOf } from './analysis/summary.js';
import { placeTargets, type PlacedTarget, type EvalTarget } from './analysis/targets.js';
import { Environment, type Reads } from './execution/environment.js';
import { Program, type Outcome } from './execution/program.js';
import { Realm } from './execution/realm.js';
import { snapshot } from './execution/snapshot.js';
import { Trace, type Miss } from './execution/trace.js';
import { usesOf, type Explanation } from './explanation.js';
import { Graph } from './graph.js';
import { Linker } from './linker.js';
import { isMistake } from './mistakes.js';
import type { Scope } from './model.js';
import { Modules, type ModuleSettings } from './modules.js';
import { checkTiming, settleOrder } from './order.js';
import { Slice } from './slice.js';

interface Settings extends ModuleSettings {
  timeout: number;
  /** The bundler may define `process.env` values that `dialect.definitions` lacks. */
  definitionsAreHidden: boolean;
}

export interface Finding {
  failure: Failure;
  /** The index of the target concerned. */
  target: number;
  /** The name in that target through which the failure arrived. */
  site?: Place;
  /** The imports that lead to the failure's file. */
  chain: Place[];
  /** A statement that might have written to a needed value did not finish. */
  isAbandoned?: boolean;
  /** It would fail at run time too. */
  isMistake?: boolean;
}

export interface Evaluation extends Reads {
  /** Plain data, one for each target. Meaningless if there are errors. */
  values: unknown[];
  errors: Finding[];
  warnings: Finding[];
  misses: Miss[];
  dependencies: Set<string>;
  missing: Set<string>;
  /** Worked out only when it is asked for. */
  explain(): Explanation;
}

type TargetOutcome = Outcome & { site?: Place };

/** Works out the values of expressions. It keeps what follows from each file's text, and never a value. */
export class Engine {
  readonly files: Files;
  readonly modules: Modules;
  private realm: Realm | undefined;

  constructor(
    private readonly settings: Settings,
    fileSystem: FileSystem,
  ) {
    this.files = new Files(fileSystem);
    this.modules = new Modules(this.files, settings);
  }

  /** `parsed` comes from `modules.prepare`, and `substitutes` are what the dialect would give for it. */
  evaluate(parsed: Parsed, wanted: EvalTarget[], substitutes: Map<Node, string>, resolver: Resolver): Evaluation {
    const started = performance.now();
    checkSize(parsed.file, parsed.text.length);
    const entry = outline(parsed, this.settings.dialect, substitutes);
    const targets = placeTargets(entry, wanted);
    const graph = new Graph(entry, this.modules, resolver);
    const linker = new Linker(graph);
    const budget = new Budget(this.settings.timeout);
    const slice = new Slice(graph, linker, budget);
    for (const { unit } of targets) {
      slice.search(unit.scope);
      slice.keep(unit);
    }
    const overdue = budget.spend(targets[0]?.unit, () => {
      slice.settle();
      settleOrder(graph, slice);
    });
    const analyzed = performance.now();
    let ran = analyzed;
    const explain = (): Explanation => ({
      modules: usesOf(graph, linker, slice),
      analysisTime: analyzed - started,
      runTime: ran - analyzed,
    });

    const { dependencies, missing } = graph;
    const reads = {
      dependencies,
      missing,
      definitionsRead: new Set<string>(),
      variablesRead: new Map(),
      unrepeatable: new Set<string>(),
    };
    if (overdue || targets.length === 0) {
      const errors = overdue ? [{ failure: overdue, target: 0, chain: [], isMistake: true }] : [];
      return { values: [], errors, warnings: [], misses: [], explain, ...reads };
    }

    const realm = (this.realm ??= new Realm());
    const trace = new Trace(reads.unrepeatable);
    const environment = new Environment(realm, graph, trace, reads, this.settings.definitionsAreHidden);
    const program = new Program({ graph, linker, slice, realm, trace, environment });
    const outcomes = this.run(program, targets);
    if (program.interruption) throw program.interruption;
    ran = performance.now();

    const finding = (failure: Failure, target: number, site?: Place): Finding => ({
      failure,
      target,
      site,
      chain: failure.place ? graph.chainTo(failure.place.file) : [],
    });
    const errors = targets.flatMap((target, index): Finding | Finding[] => {
      if (target.isOptional && !/^(timeout|too-)/.test(outcomes[index]?.failure?.code ?? '')) return [];
      const failure = outcomes[index]?.failure ?? checkTiming(target, slice);
      return failure ? { ...finding(failure, index, outcomes[index]?.site), isMistake: isMistake(failure, slice) } : [];
    });
    let warnings = outcomes.flatMap((outcome, index) =>
      (targets[index].isOptional ? [] : outcome.warnings).map(warning => finding(warning, index)),
    );
    for (const failure of slice.unsearched) warnings.push({ ...finding(failure, 0), isAbandoned: true });
    for (const [unit, { failure, warnings: own }] of program.outcomes) {
      if (unit.isTarget || (!failure && own.length === 0)) continue;
      if (!slice.writers.has(unit) && slice.changedBy(unit).length === 0) continue;
      if (failure) warnings.push({ ...finding(failure, 0), isAbandoned: true });
      else warnings.push(...own.map(warning => finding(warning, 0)));
    }
    // What may write only to an optional value is not reported either, and only a slice without it can tell.
    if (warnings.length > 0 && wanted.some(target => target.isOptional)) {
      const required = wanted.filter(target => !target.isOptional);
      const rest = required.length > 0 ? this.evaluate(parsed, required, substitutes, resolver) : undefined;
      const found = errors.length > 0 || !rest ? [] : [...rest.errors, ...rest.warnings];
      warnings = found.map(item => ({ ...item, target: wanted.indexOf(required[item.target]) }));
    }
    // Code that depends on an argument is sure to run, and in more than one way, so no one value can be right.
    if (errors.length === 0) errors.push(...warnings.filter(({ failure }) => failure.code === 'parameter').slice(0, 1));

    const values = outcomes.map(({ value }) => value);
    return { values, errors, warnings: errors.length > 0 ? [] : warnings, misses: trace.misses, explain, ...reads };
  }

  private run(program: Program, targets: PlacedTarget[]): TargetOutcome[] {
    const { realm, trace, slice } = program.parts;
    const outcomes: TargetOutcome[] = [];
    const runInwards = (scope: Scope): void => {
      if (!scope.parent) return program.runModule(scope.module);
      runInwards(scope.parent);
      program.runScope(scope);
    };
    const task = (): void => {
      for (const { unit } of targets) runInwards(unit.scope);
      // Style functions read their argument at first use, so the copy is made once the module has run.
      for (const { unit, wantsText } of targets) {
        const ran = program.outcomes.get(unit)!;
        const copied = ran.failure ? ran : program.attempt(unit, () => snapshot(ran.value, wantsText));
        outcomes.push({ ...copied, warnings: [...ran.warnings, ...copied.warnings], site: trace.sites.get(unit) });
      }
    };

    program.prepare();
    const { timeout } = this.settings;
    const any = (fact: 'mayStall' | 'makesPromises' | 'patchesBuiltIns'): boolean =>
      [...slice.kept].some(unit => summaryOf(unit)[fact]);
    trace.deadline = performance.now() + timeout;
    const finished = realm.run(task, {
      timeout: any('mayStall') ? timeout : undefined,
      makesPromises: any('makesPromises'),
      onUnrepeatable: name => trace.warn(failed('unrepeatable', name)),
    });
    if (!finished || any('patchesBuiltIns') || !realm.isPristine) this.realm = undefined;
    const overdue = finished ? trace.overdue : trace.unit;
    if (!overdue) return outcomes;
    return [{ failure: failed('timeout', timeout).at(placeOf(overdue.scope.module, overdue.node)), warnings: [] }];
  }
}
