import { needWholeTree, type Parsed } from '../../src/modules/index.js';
import { summaryOf } from '../analysis/summary.js';
import type { PlacedTarget } from '../analysis/targets.js';
import { Budget } from '../budget.js';
import type { Evaluation } from '../evaluation.js';
import { noReads } from '../execution/environment.js';
import { snapshot } from '../execution/snapshot.js';
import type { Graph } from '../graph.js';
import type { Unit } from '../model.js';
import { hasAny } from '../slice.js';
import { NOT_PLAIN, PlainCode } from './plain-code.js';
import { addReads, takeReads } from './settle.js';
import type { InputTracker, SharedImports } from './shared-imports.js';

/** Plain code is quick. If it is not, the fresh run should still have nearly all of the time. */
const SHARE_OF_TIME = 0.1;

/** A declaration whose value is a substituted call of nothing but targets. */
function isStyleCall({ node, scope: { module } }: Unit): boolean {
  const call = node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? node.init : undefined;
  if (call?.type !== 'CallExpression') return false;
  return module.substitutes.has(call.callee) && call.arguments.every(argument => module.targets.has(argument));
}

/** Whether two results of the same code have an object in common, which some variable must then hold too. */
function haveCommonObject(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || a === null) return false;
  return (
    a === b ||
    Object.entries(Object.getOwnPropertyDescriptors(a)).some(
      ([key, { get, value }]) => !!get || haveCommonObject(value, (b as Record<string, unknown>)[key]),
    )
  );
}

/**
 * Reads the targets from the tree, against imports that were run once for all files. It gives what a fresh run would, or
 * else undefined: wherever the code is not plain, something may write to a value, or there is anything to report.
 */
export function readPlainly(
  parsed: Parsed,
  graph: Graph,
  targets: PlacedTarget[],
  shared: SharedImports,
  tracker: InputTracker,
): Omit<Evaluation, 'errors' | 'warnings'> | undefined {
  const { entry, dependencies, missing } = graph;
  if (entry.format !== 'esm' || targets.some(({ unit, isOptional }) => isOptional || unit.scope.parent))
    return undefined;
  const { runner } = shared;
  // No step is taken before the budget below is made.
  const step = (): void => {
    if (budget.isSpent()) throw NOT_PLAIN;
  };
  const code = new PlainCode(entry, () => runner.realm, step);
  let readers: (() => unknown)[];
  try {
    readers = targets.map(({ unit }) => code.reader(unit.node));
  } catch (error) {
    if (error !== NOT_PLAIN) throw error;
    return undefined;
  }
  for (const { node } of code.constants.keys()) needWholeTree(parsed, node);

  const hasEffects = (unit: Unit): boolean => {
    if (isStyleCall(unit)) return false;
    needWholeTree(parsed, unit.node);
    const { immediate, hasImpureGetters } = summaryOf(unit);
    return hasAny(immediate) || hasImpureGetters;
  };
  const end = Math.max(...targets.map(({ unit }) => unit.node.end!));
  const others = entry.scope.units.filter(unit => !unit.isTarget && !unit.sideEffectFree && !code.constants.has(unit));
  const isWrittenEarlier = (): boolean => others.some(unit => unit.node.start! < end && hasEffects(unit));
  if (!code.isConstant && isWrittenEarlier()) return undefined;
  const imports = shared.provide(code.imports, code.isConstant, graph, tracker);
  const isConstant = code.isConstant && !!imports?.every(({ settled }) => !settled.footprint.isSearched);
  if (!imports || (!isConstant && isWrittenEarlier())) return undefined;
  const later = isConstant ? [] : others.filter(unit => unit.node.start! >= end);

  const programs = imports.map(({ settled }) => settled.program.parts);
  const budget = new Budget(runner.settings.timeout * SHARE_OF_TIME, true);
  for (const { trace } of programs) Object.assign(trace, { budget, overdue: undefined, warnings: [] });
  let values: unknown[] | undefined;
  let [isHeldElsewhere, isRepeatable] = [false, true];
  const task = (): void => {
    try {
      const found = readers.map(read => read());
      const copies = found.map((value, index) => snapshot(value, targets[index].wantsText));
      code.calls.reusesObjects = false;
      isHeldElsewhere = later.length > 0 && found.some((value, index) => haveCommonObject(value, readers[index]()));
      values = copies;
    } catch {
      // The fresh run will meet the same error, and explain it.
    }
  };
  runner.realm.run(task, { timeout: undefined, makesPromises: false, onUnrepeatable: () => (isRepeatable = false) });
  // A shared function may reach a built-in in a way that its text does not show.
  if (budget.steps > 0 && !runner.keepRealmIfPristine()) return undefined;

  const reads = noReads();
  const misses: Evaluation['misses'] = [];
  for (const { settled } of imports) {
    const { trace, environment } = settled.program.parts;
    takeReads(environment.reads, reads);
    misses.push(...trace.misses.splice(0));
  }
  const isQuiet = programs.every(({ trace, graph }) => trace.warnings.length === 0 && !graph.wasAskedWhenClosed);
  if (!values || code.hasGivenUp || budget.exceeded || !isQuiet || !isRepeatable || reads.unrepeatable.size > 0)
    return undefined;
  // Style functions read their argument at first use, so a later statement can still change an object in it.
  if (isHeldElsewhere && later.some(hasEffects)) return undefined;
  // A result that is used again brings none of these with it.
  if (misses.length + reads.definitionsRead.size + reads.variablesRead.size === 0) code.calls.keep();
  for (const { inputs, settled } of imports) {
    tracker.use(inputs);
    addReads(settled.reads, reads);
    misses.push(...settled.misses);
  }
  return { values, misses, dependencies, missing, ...reads };
}
