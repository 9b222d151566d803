import type { Place } from '../src/diagnostics/index.js';
import { summaryOf } from './analysis/summary.js';
import type { Graph } from './graph.js';
import type { Linker } from './linker.js';
import { EXPORTS, lookUp, type Module } from './model.js';
import type { Slice } from './slice.js';

/** What one evaluation wanted from a module. */
export interface ModuleUse {
  file: string;
  /** The imports that first led to it. */
  chain: Place[];
  /** What running code reads: names that the module declares, and names that it only passes on. */
  names: string[];
  forwarded: string[];
  /** How many top-level units it has, and how many of them ran. */
  units: number;
  kept: number;
  /** The units that ran only because they may write to a needed value. */
  writers: number;
}

export interface Explanation {
  modules: ModuleUse[];
  /** Milliseconds. */
  analysisTime: number;
  runTime: number;
}

export function usesOf(graph: Graph, linker: Linker, slice: Slice): ModuleUse[] {
  const needs = new Map<Module, { names: Set<string>; forwarded: Set<string> }>();
  for (const module of graph.loaded()) needs.set(module, { names: new Set(), forwarded: new Set() });
  for (const unit of slice.kept) {
    for (const reference of unit.members ? [] : summaryOf(unit).reads) {
      const { bindings, through } = linker.link(reference, unit.scope);
      const declared = bindings.filter(({ scope, name }) => scope && name !== EXPORTS);
      for (const { scope, name } of declared) needs.get(scope.module)?.names.add(name.replace(`${EXPORTS}.`, ''));
      const imported = lookUp(unit.scope, reference.name)?.imported?.name ?? reference.member ?? '*';
      for (const module of through) {
        const use = needs.get(module);
        if (module.whole) use?.names.add(imported);
        else if (!declared.some(({ scope }) => scope.module === module)) use?.forwarded.add(imported);
      }
    }
  }
  return [...needs].map(([{ file, scope }, { names, forwarded }]) => {
    const units = scope.units.filter(({ isTarget }) => !isTarget);
    return {
      file,
      chain: graph.chainTo(file),
      names: [...names].sort(),
      forwarded: [...forwarded].sort(),
      units: units.length,
      kept: units.filter(unit => slice.kept.has(unit)).length,
      writers: units.filter(unit => slice.writers.has(unit)).length,
    };
  });
}
