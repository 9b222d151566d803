import { Source, type Files } from '../files.js';
import type { HostVersion, ImportKind, Resolution, Resolver } from './resolver.js';
import { Pending } from './waiting.js';

/** What a host's loaders or plugins gave for a file. */
export interface Transformed extends Pick<Resolution, 'rewriter' | 'dependencies' | 'missing'> {
  /** Undefined if they left the file as it is, or if `rewriter` names one whose output burin can't get. */
  text?: string;
}

/** The run of a host's loaders or plugins on one file. */
export interface Transform {
  /** Transforms of a file with the same key give the same text. */
  key: string;
  run(text: string): Transformed | Promise<Transformed>;
}

/** A host's way of changing the files that it loads. */
export interface Transformer {
  /** A cheap test, which gives undefined if only known compilers, or nothing, would run on the file. */
  transformOf(resolution: Resolution & { file: string }, importer: string, kind: ImportKind): Transform | undefined;
  /** Whether a step that may change a value gets this style file only after burin has compiled it. */
  runsAfterBurin?(file: string): boolean;
  /** Told of each answer that a result depends on, also of one that was made for another. */
  onUse?(transformed: Transformed): void;
}

interface Entry {
  round: number;
  answer: (Transformed & HostVersion) | Pending;
  /** The last one made. It is kept for as long as the text stays the same, and so is all that hangs on it. */
  source?: Source;
}

/** Any other file is an asset, or has a value that only the host can make. */
const SCRIPT_OR_JSON = /\.([cm]?[jt]sx?|es6|json)$/;

/** Has a host transform each file once in a round, and only when its text is needed. */
export class Transforms {
  private readonly entries = new Map<string, Entry>();
  private readonly externals = new Set<string>();
  private known = { round: -1, keys: new WeakMap<Resolution, string | undefined>() };

  constructor(private readonly files: Files) {}

  /** Adds `transformed` to the answers of `resolve`. `used` gathers those that are then asked for. */
  resolver(resolve: Resolver, transformer: Transformer, used: Set<Transformed>): Resolver {
    return (request, importer, kind) => {
      const resolution = resolve(request, importer, kind);
      const { file } = resolution;
      if (!file) return resolution;
      // A transform is bound to the module that asks, and may be run only while that one is being built.
      const transformOf = (): Transform | undefined => transformer.transformOf({ ...resolution, file }, importer, kind);
      if (this.known.round !== this.files.round) this.known = { round: this.files.round, keys: new WeakMap() };
      const { keys } = this.known;
      if (!keys.has(resolution)) {
        // What an external module imports is loaded at run time too.
        const isExternal = resolution.isExternal || this.externals.has(importer);
        if (isExternal) this.externals.add(file);
        const transform = !isExternal && !resolution.rewriter && SCRIPT_OR_JSON.test(file) && transformOf();
        keys.set(resolution, transform ? `${file}\0${transform.key}` : undefined);
      }
      const key = keys.get(resolution);
      if (!key) return resolution;
      const transformed = (): HostVersion => {
        const answer = this.answer(key, file, transformOf);
        if (!used.has(answer)) transformer.onUse?.(answer);
        used.add(answer);
        return answer;
      };
      return { ...resolution, transformed };
    };
  }

  private answer(key: string, file: string, transformOf: () => Transform | undefined): Transformed & HostVersion {
    const last = this.entries.get(key);
    const entry = last?.round === this.files.round ? last : this.start(file, transformOf(), last?.source);
    this.entries.set(key, entry);
    if (entry.answer instanceof Pending) throw entry.answer;
    return entry.answer;
  }

  private start(file: string, transform: Transform | undefined, source: Source | undefined): Entry {
    const entry: Entry = { round: this.files.round, answer: {}, source };
    const written = this.files.read(file)?.text;
    if (!transform || written === undefined) return entry;
    const keep = (answer: Transformed): void => {
      const text = answer.text?.replace(/^\uFEFF/, '') ?? written;
      if (text === written) entry.source = undefined;
      else if (entry.source?.text !== text || entry.source.written !== written) {
        const bytes = Buffer.from(text);
        entry.source = Object.assign(new Source(bytes.length, () => bytes), { written });
      }
      entry.answer = { ...answer, text: undefined, source: entry.source };
    };
    const answer = transform.run(written);
    if (answer instanceof Promise) entry.answer = new Pending(answer.then(keep));
    else keep(answer);
    return entry;
  }
}
