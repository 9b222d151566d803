import { availableParallelism } from 'node:os';
import type { Resolver, Source } from '../modules/index.js';
import { retried, RetryQueue } from '../modules/resolve/waiting.js';
import type { Options } from '../transform/options.js';
import type { HostSettings, Project } from '../transform/project.js';
import type { Extracted } from './asset-urls.js';
import { digestOf, entryOf, isRepeatable, keyOf, outputOf, type Entry } from './cache/entry.js';
import { digest, Facts } from './cache/facts.js';
import { digestOfSettings, folderOf, plainSettings, type Settings } from './cache/settings.js';
import { Store } from './cache/store.js';
import { compile, type Input, type Output, type OutputOptions, type Result } from './compile.js';
import type { Pool } from './pool/pool.js';
import type { Keeper, Printed } from './sheets.js';

/** With fewer, a thread's own start and warm-up cost more than it saves. */
const FILES_FOR_A_THREAD = 1000;
const MOST_THREADS = 4;

/** Hosts keep an output for the whole build, so it must not hold on to the syntax tree. */
function plain({ code, map, styles, assets, counts, isCommonJs, diagnostics, watch }: Result): Output {
  return { code, map, styles, assets, counts, isCommonJs, diagnostics, watch };
}

/** Gets a file's output in the cheapest way: from the cache, from another thread, or by compiling it here. */
export class Results {
  private readonly queue = new RetryQueue();
  private readonly facts: Facts;
  private readonly settings?: Settings;
  private readonly store?: Store;
  private pool?: Pool;

  constructor(
    private readonly project: Project,
    options: Options,
    host: HostSettings,
  ) {
    this.facts = new Facts(project.engine.files);
    this.settings = plainSettings(options, host);
    const folder = folderOf(options, host);
    if (folder && this.settings) this.store = new Store(folder, digestOfSettings(this.settings));
  }

  async get(input: Input, outputOptions: OutputOptions, resolve: Resolver): Promise<Output> {
    const entry = this.kept(input, outputOptions);
    const kept = entry && (await retried(() => outputOf(entry, this.facts, resolve)));
    return kept ?? this.queue.run(() => this.compile(input, outputOptions, resolve));
  }

  getSync(input: Input, outputOptions: OutputOptions, resolve: Resolver): Output {
    const key = keyOf(input, outputOptions);
    const made = this.pool?.take(key);
    if (made) this.store?.set(key, made);
    const entry = made && made.digest === digestOf(input) ? made : this.kept(input, outputOptions);
    return (entry && outputOf(entry, this.facts, resolve)) ?? this.compile(input, outputOptions, resolve);
  }

  /** Lets other cores help with inputs that `getSync` is about to be asked for, in this order, while `work` runs. */
  withPool<T>(inputs: Input[], outputOptions: OutputOptions, work: () => T): T {
    const isStale = (input: Input): boolean => !this.kept(input, outputOptions);
    const wanted = this.settings && inputs.length >= FILES_FOR_A_THREAD ? inputs.filter(isStale) : [];
    const size = Math.min(availableParallelism() - 1, Math.floor(wanted.length / FILES_FOR_A_THREAD), MOST_THREADS);
    if (size < 1) return work();
    const { Pool } = require('./pool/pool.js') as typeof import('./pool/pool.js');
    this.pool = new Pool(this.settings!, wanted, outputOptions, size);
    try {
      return work();
    } finally {
      this.pool.stop();
      this.pool = undefined;
    }
  }

  /** Keeps the sheets of the last build, which the next often has again. */
  readonly keepSheets: Keeper = async (describe, print) => {
    if (!this.store) return print();
    const [key, described] = [JSON.stringify([this.project.root]), digest(JSON.stringify(describe()))];
    const entry = this.store.get(key);
    if (entry?.digest === described) return JSON.parse(entry.output.toString()) as Printed;
    const printed = await print();
    this.store.set(key, { digest: described, facts: [], output: JSON.stringify(printed) });
    return printed;
  };

  /** The rules that a file had when it last compiled, whatever it holds now. */
  lastGood(input: Input, outputOptions: OutputOptions): Extracted | undefined {
    const entry = this.store?.get(keyOf(input, outputOptions));
    return entry && (JSON.parse(entry.output.toString()) as Extracted);
  }

  /** Keeps JSON that follows from one file's text alone. */
  derived<T>(file: string, source: Source, name: string, make: () => T): T {
    return source.derive(name, () => {
      const [key, version] = [JSON.stringify([file, name]), source.stamp ?? digest(source.bytes)];
      const entry = this.store?.get(key);
      if (entry?.digest === version) return JSON.parse(entry.output.toString()) as T;
      const made = make();
      this.store?.set(key, { digest: version, facts: [], output: JSON.stringify(made) });
      return made;
    });
  }

  save(): void {
    this.store?.save();
  }

  /** What was kept for this very text, whether or not it still holds. */
  private kept(input: Input, outputOptions: OutputOptions): Entry | undefined {
    const entry = this.store?.get(keyOf(input, outputOptions));
    return entry && entry.digest === digestOf(input) ? entry : undefined;
  }

  private compile(input: Input, outputOptions: OutputOptions, resolve: Resolver): Output {
    const { store, project } = this;
    if (!store) return plain(compile(input, outputOptions, project, resolve));
    const [result, facts] = this.facts.record(resolve, resolver => compile(input, outputOptions, project, resolver));
    if (isRepeatable(result)) store.set(keyOf(input, outputOptions), entryOf(input, result, facts));
    return plain(result);
  }
}
