import { Failure } from '../../src/diagnostics/index.js';
import { together, type Resolver } from '../../src/modules/index.js';
import { importsAsNode } from '../default-import.js';
import type { Runner } from '../execution/runner.js';
import { isModule, type Graph } from '../graph.js';
import type { Module, Request } from '../model.js';
import { isStylesheet, isUnrelated } from '../slice.js';
import { mayInterfere } from './footprint.js';
import type { ImportUse } from './plain-code.js';
import { settle, type Settled, type Wanted } from './settle.js';

/** The caller's record of what shared work depends on. It belongs to the file that is being evaluated. */
export interface InputTracker {
  /** Runs the work with a resolver to use, and gives a name for all of its inputs. */
  record(
    work: (resolver: Resolver) => {
      files: Set<string>;
      missing: Set<string>;
      variables: Map<string, string | undefined>;
    },
  ): string;
  /** Whether those inputs are as they were. */
  holds(inputs: string): boolean;
  /** Makes them inputs of the file too. */
  use(inputs: string): void;
}

export interface Kept {
  id: number;
  inputs: string;
  files: Set<string>;
  settled?: Settled;
}

/** A build's client and server may resolve one module's imports in different ways, and each needs its own result. */
const VERSIONS = 3;
const MOST_VERDICTS = 10_000;

/** Runs an import once for each version of its files, and hands it to every file that it is safe to share with. */
export class SharedImports {
  private readonly byModule = new WeakMap<Module, Map<string, Kept[]>>();
  /** Whether a list of imports may interfere. */
  private readonly verdicts = new Map<string, boolean>();
  private count = 0;

  constructor(readonly runner: Runner) {}

  /**
   * Fills in the uses, and gives all that was run for them. Undefined if the file needs a fresh run. `isConstant` says
   * that the file's own code uses nothing that a write could change.
   */
  provide(uses: ImportUse[], isConstant: boolean, graph: Graph, tracker: InputTracker): Required<Kept>[] | undefined {
    const { entry, modules } = graph;
    const holding = new Set<Kept>();
    const get = (
      request: Request,
      name: string | undefined,
      member?: string,
      searchWith?: Set<string>,
    ): Kept | undefined => {
      const module = graph.follow(entry, request);
      if (!isModule(module) || module === entry) return undefined;
      const asNode = (name === 'default' || name === '*') && importsAsNode(entry, graph);
      return this.get({ module, name, member, importsAsNode: asNode, searchWith }, graph, tracker, holding);
    };
    const isShared = (kept: Kept | undefined): kept is Required<Kept> => !!kept?.settled && !kept.files.has(entry.file);

    let found = together(uses, ({ request, name = '*', member }) => get(request, name, member));
    if (!found.every(isShared)) return undefined;
    const requests = uses.map(({ request }) => request);

    if (!isConstant || found.some(({ settled }) => settled.footprint.isSearched)) {
      // The search for writes has to cover every module that some value comes through, and every related package.
      const packages = new Set(entry.installed ? [entry.packageName!] : []);
      const distinct = new Set(found);
      for (const { settled } of distinct) for (const name of settled.footprint.packages) packages.add(name);
      const isRelated = (file: string): boolean => !isUnrelated(file, packages, modules.files);
      for (const kept of distinct) {
        const { isSearched, passedOver } = kept.settled.footprint;
        if (isSearched && !passedOver.some(isRelated)) distinct.delete(kept);
      }
      const first = found;
      if (distinct.size > 0) {
        found = together(uses.entries(), ([index, { request, name = '*', member }]) =>
          distinct.has(first[index]) ? get(request, name, member, packages) : first[index],
        );
      }
      together(graph.bareRequestsOf(entry), request => {
        if (isStylesheet(request)) return;
        const { file } = graph.resolve(entry, request);
        const destination = (!file || isRelated(file)) && graph.follow(entry, request);
        if (!destination || (destination instanceof Failure && destination.code === 'foreign-module')) return;
        found.push(get(request, undefined, undefined, packages));
        requests.push(request);
      });
      const isCovered = ({ settled }: Required<Kept>): boolean =>
        [...settled.footprint.packages].every(name => packages.has(name));
      if (!found.every(isShared) || ((found.length > uses.length || distinct.size > 0) && !found.every(isCovered)))
        return undefined;
    }

    const shared = found as Required<Kept>[];
    uses.forEach((use, index) => (use.found = shared[index].settled));
    const places = new Map(shared.map((kept, index) => [kept, requests[index].node.start!]));
    const ordered = [...places.keys()].sort((a, b) => places.get(a)! - places.get(b)! || a.id - b.id);
    return this.mayInterfere(ordered) ? undefined : ordered;
  }

  private mayInterfere(ordered: Required<Kept>[]): boolean {
    if (ordered.length < 2) return false;
    const key = ordered.map(({ id }) => id).join();
    if (this.verdicts.size > MOST_VERDICTS) this.verdicts.clear();
    if (!this.verdicts.has(key)) this.verdicts.set(key, mayInterfere(ordered.map(({ settled }) => settled.footprint)));
    return this.verdicts.get(key)!;
  }

  private get(wanted: Wanted, graph: Graph, tracker: InputTracker, holding: Set<Kept>): Kept {
    const { module, name, member, searchWith } = wanted;
    const byKey = this.byModule.get(module) ?? this.byModule.set(module, new Map()).get(module)!;
    const key =
      wanted.importsAsNode || searchWith
        ? `${name}\0${wanted.importsAsNode} ${searchWith && [...searchWith].sort()}`
        : (name ?? '');
    const holds = (kept: Kept): boolean =>
      holding.has(kept) || (this.isUsable(kept) && tracker.holds(kept.inputs) && !!holding.add(kept));
    const known = byKey.get(key)?.find(holds) ?? byKey.get(`${key}\0${member}`)?.find(holds);
    if (known) return known;

    let attempt!: ReturnType<typeof settle>;
    const inputs = tracker.record(resolver => {
      attempt = settle(wanted, graph, resolver, this.runner);
      const { dependencies: files, missing } = attempt.graph;
      return { files, missing, variables: attempt.settled?.reads.variablesRead ?? new Map() };
    });
    const kept: Kept = { id: this.count++, inputs, files: attempt.graph.dependencies, settled: attempt.settled };
    const place = attempt.isByMember ? `${key}\0${member}` : key;
    byKey.set(place, [kept, ...(byKey.get(place) ?? [])].slice(0, VERSIONS));
    holding.add(kept);
    return kept;
  }

  private isUsable(kept: Kept): boolean {
    const { realm, graph } = kept.settled?.program.parts ?? {};
    // One of its functions has read a file, as it would have to for every caller.
    if (graph?.wasAskedWhenClosed) kept.settled = undefined;
    return !realm || realm === this.runner.realm;
  }
}
