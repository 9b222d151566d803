import { types } from 'node:util';
import { parse, type Resolver } from '../../src/modules/index.js';
import { noEffects } from '../analysis/flows.js';
import { outline } from '../analysis/outline.js';
import { noReads, type Reads } from '../execution/environment.js';
import type { Program } from '../execution/program.js';
import { keepsAny, type Runner } from '../execution/runner.js';
import type { Miss } from '../execution/trace.js';
import { Graph } from '../graph.js';
import { Linker } from '../linker.js';
import type { Module, Origin, Reference } from '../model.js';
import { dependsOnOrder } from '../order.js';
import { Slice } from '../slice.js';
import { footprintOf, type Footprint } from './footprint.js';
import type { Results } from './repeated-calls.js';

/** What a file wants of a module. */
export interface Wanted {
  module: Module;
  /** The export's name, `*` for the namespace, or undefined if the module is only imported for its side effects. */
  name: string | undefined;
  member: string | undefined;
  /** The file gets a default import of CommonJS as Node gives it. */
  importsAsNode: boolean;
  /** Search for writes even if the value is a constant, and in these packages too. */
  searchWith?: Set<string>;
}

/** An import that has been run, and that no use of plain code can change. */
export interface Settled {
  owner: unknown;
  /** The member's, if only that member of `owner` was worked out. */
  value?: unknown;
  program: Program;
  footprint: Footprint;
  /** From running its modules. */
  reads: Reads;
  misses: Miss[];
  /** What calls with primitive arguments gave, if it is a function. */
  results: Results;
}

export interface Attempt {
  graph: Graph;
  /** Another member may give another result. */
  isByMember: boolean;
  /** Undefined if each file needs a fresh run. */
  settled?: Settled;
}

const isIterator = (value: unknown): boolean =>
  typeof value === 'object' && !!value && !types.isProxy(value) && 'next' in value && Symbol.iterator in value;

/** Whether a value holds only data, or also code. An iterator has `state`, since reading it uses it up. */
function contentsOf(value: unknown, plainPrototypes: unknown[]): 'data' | 'code' | 'state' {
  let contents: 'data' | 'code' = 'data';
  const found = new Set([value]);
  for (const item of found) {
    if (Object(item) !== item) continue;
    if (isIterator(item)) return 'state';
    if (types.isProxy(item) || !plainPrototypes.includes(Object.getPrototypeOf(item))) contents = 'code';
    if (types.isProxy(item) || typeof item === 'function') continue;
    for (const key of Reflect.ownKeys(item as object)) {
      const property = Object.getOwnPropertyDescriptor(item, key)!;
      if (!('value' in property)) contents = 'code';
      else if (Object(property.value) === property.value) found.add(property.value);
    }
  }
  return contents;
}

/** A module that does nothing but import what is wanted, as `value`. */
function entryFor({ name, importsAsNode }: Wanted, { entry }: Graph): Module {
  const clause =
    name === undefined ? '' : name === '*' ? '* as value from' : `{ ${JSON.stringify(name)} as value } from`;
  const [file, text] = [`shared-import.${importsAsNode ? 'mjs' : 'es6'}`, `import ${clause} '.'; 0;`];
  return outline({ file, text, ast: parse(file, text) }, entry.dialect, new Map());
}

/** Links, slices and runs one import on its own. `importer` is the graph that has loaded its module. */
export function settle(wanted: Wanted, importer: Graph, resolver: Resolver, runner: Runner): Attempt {
  const { name, member, searchWith } = wanted;
  const entry = entryFor(wanted, importer);
  const { scope } = entry;
  const graph = new Graph(entry, importer.modules, resolver);
  graph.adopt(entry.requests[0], wanted.module, importer);
  const linker = new Linker(graph);
  const slice = new Slice(graph, linker);
  const reference: Reference = { name: 'value', member, isMethod: true, node: scope.units[0].node };
  const link = name === undefined ? undefined : linker.link(reference, scope);
  const attempt: Attempt = { graph, isByMember: !!link?.visited };

  let footprint: Footprint | undefined;
  let isPure = false;
  slice.within(runner.settings.timeout, () => {
    for (const item of searchWith ?? []) slice.packages.add(item);
    if (link) slice.need(link);
    else slice.search(wanted.module.scope);
    slice.settle({ searchesAnyway: !!searchWith });
    if (slice.unsearched.length > 0 || keepsAny(slice, 'patchesBuiltIns') || dependsOnOrder(graph, slice)) return;
    footprint = footprintOf(graph, slice, !!searchWith || !slice.isConstant);
  });
  if (!footprint) return attempt;

  const { program, result } = runner.run(graph, linker, slice, running => {
    // Later calls of its functions count as part of this unit too.
    running.parts.trace.unit = scope.units[0];
    running.runModule(entry);
    return running.attempt(scope.units[0], () => {
      const owner = name === undefined ? undefined : running.read(scope.bindings.get('value')!);
      const isMemberOnly = attempt.isByMember && member !== undefined;
      return isMemberOnly ? { owner, value: (owner as Record<string, unknown>)[member] } : { owner };
    });
  });
  const { realm, trace, environment } = program.parts;
  const isReliable = result && !result.failure && result.warnings.length + program.unreliableWriters().length === 0;
  if (!isReliable || environment.reads.unrepeatable.size > 0 || program.checksAssets || realm !== runner.realm)
    return attempt;

  const found = result.value as Pick<Settled, 'owner' | 'value'>;
  const prototypes = [null, ...[realm.newObject(), realm.newArray()].map(Object.getPrototypeOf)];
  const contents = contentsOf('value' in found ? found.value : found.owner, prototypes);
  if (contents === 'code' && !keepsAny(slice, 'mayStall') && !keepsAny(slice, 'makesPromises')) {
    const hasAllRun = [...slice.kept].every(
      unit => program.outcomes.has(unit) || unit.node.type === 'FunctionDeclaration',
    );
    slice.within(runner.settings.timeout, () => {
      const origin: Origin = { type: 'reference', reference, scope, called: false };
      const { direct, mutatesArguments } = slice.writes.of({ ...noEffects(), escaping: [origin] });
      isPure = hasAllRun && direct.size === 0 && !mutatesArguments && !program.values.some(isIterator);
    });
  }
  if (contents !== 'data' && !isPure) return attempt;
  graph.close();
  const reads = noReads();
  takeReads(environment.reads, reads);
  return {
    ...attempt,
    settled: { ...found, program, footprint, reads, misses: trace.misses.splice(0), results: new Map() },
  };
}

export function addReads(from: Reads, to: Reads): void {
  for (const name of from.definitionsRead) to.definitionsRead.add(name);
  for (const [name, value] of from.variablesRead) to.variablesRead.set(name, value);
  for (const what of from.unrepeatable) to.unrepeatable.add(what);
}

/** Moves them, so that the next file to call a shared function sees only its own. */
export function takeReads(from: Reads, to: Reads): void {
  addReads(from, to);
  for (const list of [from.definitionsRead, from.variablesRead, from.unrepeatable]) if (list.size > 0) list.clear();
}
