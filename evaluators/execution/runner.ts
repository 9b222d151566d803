import { failed, type Failure } from '../../src/diagnostics/index.js';
import { placeOf } from '../../src/modules/index.js';
import { summaryOf } from '../analysis/summary.js';
import { Budget } from '../budget.js';
import type { Graph } from '../graph.js';
import type { Linker } from '../linker.js';
import type { Slice } from '../slice.js';
import { Environment, noReads } from './environment.js';
import { Program } from './program.js';
import { Realm } from './realm.js';
import { Trace } from './trace.js';

export interface RunSettings {
  /** In milliseconds of processor time. */
  timeout: number;
  /** The bundler may define `process.env` values that `dialect.definitions` lacks. */
  definitionsAreHidden: boolean;
}

interface Run<T> {
  program: Program;
  /** What the task gave, unless a limit stopped it. */
  result?: T;
  stopped?: Failure;
}

export const keepsAny = ({ kept }: Slice, fact: 'mayStall' | 'makesPromises' | 'patchesBuiltIns'): boolean =>
  [...kept].some(unit => summaryOf(unit)[fact]);

/** Runs slices within the limits, in one realm for as long as no program changes its built-ins. */
export class Runner {
  private current?: Realm;

  constructor(readonly settings: RunSettings) {}

  get realm(): Realm {
    return (this.current ??= new Realm());
  }

  /** Drops the realm if code has changed its built-ins, and says whether it stays. */
  keepRealmIfPristine(): boolean {
    if (this.current?.isPristine === false) this.current = undefined;
    return !!this.current;
  }

  /**
   * Code that takes no steps, such as a regular expression, can only be stopped by the clock. If the machine was too
   * busy to give it its processor time by then, it starts again with a longer `wait`.
   */
  run<T>(graph: Graph, linker: Linker, slice: Slice, task: (program: Program) => T, wait?: number): Run<T> {
    const { realm } = this;
    const { timeout, definitionsAreHidden } = this.settings;
    const reads = noReads();
    const trace = new Trace(reads.unrepeatable);
    const environment = new Environment(realm, graph, trace, reads, definitionsAreHidden);
    const program = new Program({ graph, linker, slice, realm, trace, environment });
    program.prepare();

    wait ??= timeout * 1.25;
    const budget = (trace.budget = new Budget(timeout, true));
    const mayStall = keepsAny(slice, 'mayStall');
    const usedBefore = mayStall ? budget.used : 0;
    let result: T | undefined;
    const finished = realm.run(() => (result = task(program)), {
      timeout: mayStall ? Math.min(Math.ceil(wait), 2 ** 31) : undefined,
      makesPromises: keepsAny(slice, 'makesPromises'),
      onUnrepeatable: name => trace.warn(failed('unrepeatable', name)),
    });
    if (!finished || keepsAny(slice, 'patchesBuiltIns')) this.current = undefined;
    this.keepRealmIfPristine();
    if (program.interruption) throw program.interruption;
    if (!finished && budget.used - usedBefore < timeout) return this.run(graph, linker, slice, task, wait * 3);

    const overdue = finished ? trace.overdue : trace.unit;
    if (!overdue) return { program, result };
    const failure = budget.exceeded === 'memory' ? failed('out-of-memory') : failed('timeout', timeout);
    return { program, stopped: failure.at(placeOf(overdue.scope.module, overdue.node)) };
  }
}
