import { randomUUID } from 'node:crypto';
import type { Source } from '../modules/index.js';
import { retried, RetryQueue } from '../modules/resolve/waiting.js';
import type { ModuleStyles } from '../stylesheet/index.js';
import type { Options } from '../transform/options.js';
import type { HostSettings, Project } from '../transform/project.js';
import type { Extracted } from './asset-urls.js';
import { digestOf, entryOf, isRepeatable, keyOf, outputOf, type Entry } from './cache/entry.js';
import { digest, Facts, type Fact, type NamedResolver } from './cache/facts.js';
import { digestOfSettings, folderOf, plainSettings, type Settings } from './cache/settings.js';
import { Store } from './cache/store.js';
import { compile, type Input, type Output, type OutputOptions, type Result } from './compile.js';
import type { Keeper, Printed } from './sheets.js';

/** Hosts keep an output for the whole build, so it must not hold on to the syntax tree. */
export function plain({ code, map, styles, assets, counts, isCommonJs, diagnostics, watch }: Result): Output {
  return { code, map, styles, assets, counts, isCommonJs, diagnostics, watch };
}

/** Gets a file's output in the cheapest way: from the cache, or by compiling it. */
export class Results {
  private readonly queue = new RetryQueue();
  private readonly facts: Facts;
  private readonly settings?: Settings;
  private readonly folder?: string;
  private opened?: Store;
  /** A short name for the rules of each entry, so that a build's sheets can be looked up without reading them all. */
  private readonly ids = new WeakMap<ModuleStyles, string>();

  constructor(
    private readonly project: Project,
    options: Options,
    host: HostSettings,
  ) {
    this.facts = new Facts(project.engine.files);
    this.settings = plainSettings(options, host);
    this.folder = this.settings && folderOf(options, host);
  }

  /** A tool that never uses the cache gets no folder for it. */
  private get store(): Store | undefined {
    return this.folder ? (this.opened ??= new Store(this.folder, digestOfSettings(this.settings!))) : undefined;
  }

  async get(input: Input, outputOptions: OutputOptions, resolver: NamedResolver): Promise<Output> {
    const entry = this.kept(input, outputOptions);
    const kept = entry && (await retried(() => this.outputOf(input, entry, resolver)));
    return kept ?? this.queue.run(() => this.compile(input, outputOptions, resolver));
  }

  getSync(input: Input, outputOptions: OutputOptions, resolver: NamedResolver): Output {
    const entry = this.kept(input, outputOptions);
    return (entry && this.outputOf(input, entry, resolver)) ?? this.compile(input, outputOptions, resolver);
  }

  /** Keeps the sheets of the last build, which the next often has again. */
  readonly keepSheets: Keeper = async (describe, print) => {
    if (!this.opened) return print();
    const store = this.opened;
    const [key, described] = [
      JSON.stringify([this.project.root]),
      digest(JSON.stringify(describe(module => this.ids.get(module) ?? module))),
    ];
    const entry = store.get(key);
    if (entry?.digest === described) return JSON.parse(entry.output.toString()) as Printed;
    const printed = await print();
    store.set(key, { digest: described, facts: [], output: JSON.stringify(printed) });
    return printed;
  };

  /** The rules that a file had when it last compiled, whatever it holds now. */
  lastGood(input: Input, outputOptions: OutputOptions): Extracted | undefined {
    const entry = this.store?.get(keyOf(input, outputOptions));
    return entry && (JSON.parse(entry.output.toString()) as Extracted);
  }

  /** Keeps JSON that follows from one file's text alone. */
  derived<T>(file: string, source: Source, name: string, make: () => T): T {
    return source.derive(name, () => this.ofVersion(file, name, () => source.stamp ?? digest(source.bytes), make));
  }

  /** The same, for a text that a host has given. */
  ofText<T>({ file, text }: Input, name: string, make: () => T): T {
    return this.ofVersion(file, name, () => digest(text), make);
  }

  private ofVersion<T>(file: string, name: string, versionOf: () => string, make: () => T): T {
    const { store } = this;
    if (!store) return make();
    const [key, version] = [JSON.stringify([file, name]), versionOf()];
    const entry = store.get(key);
    if (entry?.digest === version) return JSON.parse(entry.output.toString()) as T;
    const made = make();
    store.set(key, { digest: version, facts: [], output: JSON.stringify(made) });
    return made;
  }

  save(): void {
    this.opened?.save();
  }

  /** What was kept for this very text, whether or not it still holds. */
  private kept(input: Input, outputOptions: OutputOptions): Entry | undefined {
    const entry = this.store?.get(keyOf(input, outputOptions));
    return entry && entry.digest === digestOf(input) ? entry : undefined;
  }

  /** With the syntax tree's edits and calls, and so never from the cache. */
  fresh(input: Input, outputOptions: OutputOptions, resolver: NamedResolver): Result {
    return this.facts.sharing(resolver, tracker =>
      compile(input, outputOptions, this.project, resolver.resolve, outputOptions.runsAfresh ? undefined : tracker),
    )[0];
  }

  private compile(input: Input, outputOptions: OutputOptions, resolver: NamedResolver): Output {
    const { store, project, facts } = this;
    if (!store) return plain(this.fresh(input, outputOptions, resolver));
    let own!: Fact[];
    const [result, groups] = facts.sharing(resolver, tracker => {
      const recorded = facts.record(resolver.resolve, resolve =>
        compile(input, outputOptions, project, resolve, tracker),
      );
      own = recorded[1];
      return recorded[0];
    });
    if (!isRepeatable(result)) return plain(result);
    const id = randomUUID();
    store.set(keyOf(input, outputOptions), entryOf(input, result, [...own, ...groups], id));
    return this.named(plain(result), id);
  }

  private outputOf(input: Input, entry: Entry, resolver: NamedResolver): Output | undefined {
    const found = outputOf(input, entry, this.facts, resolver);
    return found && this.named(...found);
  }

  private named(output: Output, id: string): Output {
    // A host writes the URLs of assets into the rules.
    if (Object.keys(output.assets).length === 0) output.styles.forEach((item, index) => this.ids.set(item, id + index));
    return output;
  }
}
