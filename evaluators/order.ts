import { failed, type Failure } from '../src/diagnostics/index.js';
import { placeOf } from '../src/modules/index.js';
import { summaryOf } from './analysis/summary.js';
import type { PlacedTarget } from './analysis/targets.js';
import { isModule, type Graph } from './graph.js';
import type { Module, Unit } from './model.js';
import type { Slice } from './slice.js';

/** Whether a module would run before one whose variables it reads. `importsOf` gives a module's imports in order. */
export function readsAhead<M>(entry: M, importsOf: (module: M) => M[], reads: [reader: M, sources: M[]][]): boolean {
  const [seen, position] = [new Set<M>(), new Map<M, number>()];
  (function run(module: M): void {
    seen.add(module);
    for (const imported of importsOf(module)) if (!seen.has(imported)) run(imported);
    position.set(module, position.size);
  })(entry);
  return reads.some(([reader, sources]) => sources.some(source => position.get(source)! > position.get(reader)!));
}

/** For each module of the project, those whose variables it reads. */
export const projectReads = ({ readsFrom }: Slice): [Module, Module[]][] =>
  [...readsFrom].flatMap(([reader, sources]) => (reader.installed ? [] : [[reader, [...sources]]]));

/**
 * An import that no style needs can still make a needed module run earlier. That changes a value only in a cycle, or
 * where one module writes what another uses of a third.
 */
export const dependsOnOrder = (graph: Graph, slice: Slice): boolean =>
  readsAhead(graph.entry, module => graph.followedBy(module).map(([, imported]) => imported), projectReads(slice)) ||
  hasRace(graph, slice) ||
  mayCatchEarlyRead(graph, slice);

/** Follows the project's whole import graph, if the order of modules can change a value. */
export function settleOrder(graph: Graph, slice: Slice): void {
  if (!dependsOnOrder(graph, slice)) return;
  const modules = new Set([graph.entry]);
  for (const module of modules) {
    for (const request of module.requests) {
      if (!graph.known(module, request) && !graph.isProjectCode(module, request)) continue;
      const destination = graph.follow(module, request);
      if (!isModule(destination)) continue;
      modules.add(destination);
      for (const unit of module.scope.units) if (unit.request === request) slice.keep(unit);
    }
  }
  slice.settle();
}

const importedProjectUnits = ({ entry }: Graph, { kept }: Slice): Unit[] =>
  [...kept].filter(({ scope: { module } }) => !module.installed && module !== entry);

/** In a cycle, reading an import too early throws, and a program that catches the error goes on with another value. */
function mayCatchEarlyRead(graph: Graph, slice: Slice): boolean {
  return importedProjectUnits(graph, slice).some(unit => {
    if (!summaryOf(unit).catches) return false;
    const modules = [...slice.readBy(unit)].map(({ scope }) => scope?.module);
    return modules.some(module => module && module !== unit.scope.module && !module.installed);
  });
}

function hasRace(graph: Graph, slice: Slice): boolean {
  const running = importedProjectUnits(graph, slice).filter(({ sideEffectFree }) => !sideEffectFree);
  return running.some(writer => {
    const { module } = writer.scope;
    const changed = slice.changedBy(writer).filter(({ scope }) => scope?.module !== module);
    if (changed.length === 0) return false;
    return running.some(reader => {
      const other = reader.scope.module;
      // Even if one of the two imports the other, an import that was not followed may close a cycle and reverse them.
      if (other === module) return false;
      const read = slice.readBy(reader);
      return changed.some(binding => binding.scope?.module !== other && read.has(binding));
    });
  });
}

/**
 * A target is evaluated once: just before its statement, or after the module if a function or block holds it.
 * Returns why that is not the value at each real run of the expression, if it may not be.
 */
export function checkTiming({ unit, holders }: PlacedTarget, slice: Slice): Failure | undefined {
  if (slice.isConstant) return undefined;
  for (const holder of holders) {
    const { scope } = holder;
    const culprit = scope === unit.scope ? writerWithin(holder, unit, slice) : writerAround(holder, unit, slice);
    if (culprit) return failed('written-meanwhile').at(placeOf(scope.module, culprit.node));
  }
  return undefined;
}

function writerWithin(holder: Unit, target: Unit, slice: Slice): Unit | undefined {
  const isEarlier = !holder.sideEffectFree && summaryOf(holder).firstEffectEnd <= target.node.start!;
  return isEarlier && slice.changedBy(holder).length > 0 ? holder : undefined;
}

function writerAround(holder: Unit, target: Unit, slice: Slice): Unit | undefined {
  const { units } = holder.scope;
  const read = slice.readBy(target);
  const changesOuter = (unit: Unit, when: 'immediate' | 'deferred'): boolean =>
    slice
      .neededAmong(slice.writtenBy(unit, when).direct, unit)
      .some(binding => read.has(binding) && binding.scope !== target.scope);
  if (changesOuter(holder, 'deferred')) return holder;
  if (changesOuter(target, 'immediate')) return target;

  const firstRun = holder.sideEffectFree
    ? units.findIndex(unit => slice.hasEffects(unit) && slice.writtenBy(unit).called.has(holder))
    : units.indexOf(holder);
  if (firstRun < 0) return undefined;
  return units.slice(firstRun).find(unit => slice.changedBy(unit).some(binding => read.has(binding)));
}
