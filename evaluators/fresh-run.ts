import { analysisOverdue, type Failure, type Place } from '../src/diagnostics/index.js';
import { placeOf } from '../src/modules/index.js';
import { isPlainComponent } from './analysis/components.js';
import type { PlacedTarget } from './analysis/targets.js';
import type { Evaluation, Finding } from './evaluation.js';
import { noReads } from './execution/environment.js';
import type { Outcome, Program } from './execution/program.js';
import type { Runner } from './execution/runner.js';
import { snapshot } from './execution/snapshot.js';
import { usesOf, type Explanation } from './explanation.js';
import type { Graph } from './graph.js';
import { Linker } from './linker.js';
import { isMistake } from './mistakes.js';
import type { Scope } from './model.js';
import { checkTiming, settleOrder } from './order.js';
import { Slice } from './slice.js';

type TargetOutcome = Outcome & { site?: Place };

const LIMIT = /^(timeout|out-of-memory|too-)/;

function runTargets(program: Program, targets: PlacedTarget[]): TargetOutcome[] {
  const runInwards = (scope: Scope): void => {
    if (!scope.parent) return program.runModule(scope.module);
    runInwards(scope.parent);
    program.runScope(scope);
  };
  for (const { unit } of targets) runInwards(unit.scope);
  // Style functions read their argument at first use, so the copy is made once the module has run.
  return targets.map(({ unit, wantsText }) => {
    const ran = program.outcomes.get(unit) ?? { warnings: [] };
    const copied = ran.failure ? ran : program.attempt(unit, () => snapshot(ran.value, wantsText));
    return { ...copied, warnings: [...ran.warnings, ...copied.warnings], site: program.parts.trace.sites.get(unit) };
  });
}

/** Works out the targets from fresh variables in every module. This way can take any code, and finds all messages. */
export function runAfresh(graph: Graph, targets: PlacedTarget[], runner: Runner): Evaluation {
  const started = performance.now();
  const { timeout } = runner.settings;
  const linker = new Linker(graph);
  const slice = new Slice(graph, linker);
  const isAnalyzed = slice.within(timeout, () => {
    const wanted = targets.filter(
      ({ unit, isOptional }) => !isOptional || !isPlainComponent(unit.node, unit.scope, linker),
    );
    slice.keepTargets(wanted.map(({ unit }) => unit));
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
  if (!isAnalyzed || slice.kept.size === 0) {
    const failure = (): Failure => analysisOverdue(timeout).at(placeOf(graph.entry, targets[0].unit.node));
    const errors = isAnalyzed ? [] : [{ failure: failure(), target: 0, chain: [] }];
    return { values: [], errors, warnings: [], misses: [], explain, dependencies, missing, ...noReads() };
  }

  const { program, result, stopped } = runner.run(graph, linker, slice, running => runTargets(running, targets));
  const outcomes: TargetOutcome[] = result ?? [{ failure: stopped, warnings: [] }];
  ran = performance.now();

  const finding = (failure: Failure, target: number, site?: Place): Finding => ({
    failure,
    target,
    site,
    chain: failure.place ? graph.chainTo(failure.place.file) : [],
  });
  const errors = targets.flatMap((target, index): Finding | Finding[] => {
    if (target.isOptional && !LIMIT.test(outcomes[index]?.failure?.code ?? '')) return [];
    const failure = outcomes[index]?.failure ?? checkTiming(target, slice);
    return failure ? { ...finding(failure, index, outcomes[index]?.site), isMistake: isMistake(failure, slice) } : [];
  });
  const warnings = outcomes.flatMap((outcome, index) =>
    (targets[index].isOptional ? [] : outcome.warnings).map(warning => finding(warning, index)),
  );
  for (const failure of slice.unsearched) warnings.push({ ...finding(failure, 0), isAbandoned: true });
  for (const { failure, warnings: own } of program.unreliableWriters()) {
    if (failure) warnings.push({ ...finding(failure, 0), isAbandoned: true });
    else warnings.push(...own.map(warning => finding(warning, 0)));
  }
  const { trace, environment } = program.parts;
  const values = outcomes.map(({ value }) => value);
  return { values, errors, warnings, misses: trace.misses, explain, dependencies, missing, ...environment.reads };
}
