import path from 'node:path';
import type { Files, Source } from '../files.js';
import { isInstalled } from '../packages.js';
import type { ImportKind, Resolution, Resolver } from './resolver.js';
import { Pending } from './waiting.js';

export type LookUp = (request: string, importer: string, kind: ImportKind) => Resolution | Promise<Resolution>;

interface Entry {
  resolution: Resolution;
  /** The manifests and tsconfig files that the answer rests on, as they were. */
  configs: [string, Source | undefined][];
  checked: number;
}

/** By importer, and then by request. */
export type Answers = Map<string, Record<ImportKind, Map<string, Resolution>>>;

/** Every style file asks the same of the modules that they share. This answers without making a key or a path. */
export const remembering =
  (resolve: Resolver, answers: Answers): Resolver =>
  (request, importer, kind) => {
    const known = (answers.get(importer) ??
      answers.set(importer, { import: new Map(), require: new Map() }).get(importer)!)[kind];
    return known.get(request) ?? known.set(request, resolve(request, importer, kind)).get(request)!;
  };

/** Remembers where requests lead, for as long as the files that decided it stay as they are. */
export class Resolutions {
  private readonly entries = new Map<string, Entry>();
  private unchecked = { round: -1, answers: new Map<string, Resolution | Pending>(), settled: new Map() as Answers };
  private anchors = { round: -1, byFolder: new Map<string, string>() };

  constructor(
    private readonly files: Files,
    /** No plugin or option makes the answers stray from Node's way of finding files, so that short cuts hold. */
    private readonly isConventional = false,
  ) {}

  /** An answer with no `dependencies` can't be checked later, so only a package's own are kept beyond this round. */
  resolver(lookUp: LookUp): Resolver {
    if (this.unchecked.round !== this.files.round)
      this.unchecked = { round: this.files.round, answers: new Map(), settled: new Map() };
    const unchecked = this.unchecked.answers;
    const { settled } = this.unchecked;
    const resolve: Resolver = (request, importer, kind) => {
      const isShared = this.isConventional && /^[\w@]/.test(request);
      const from = isShared ? this.anchorOf(importer) : path.dirname(importer);
      const key = `${kind}\0${from}\0${request}`;
      const entry = this.entries.get(key);
      if (entry && this.holds(entry)) return entry.resolution;
      const known = unchecked.get(key);
      if (known instanceof Pending) throw known;
      if (known) return known;

      const keep = (resolution: Resolution): Resolution => {
        unchecked.delete(key);
        if (!resolution.dependencies && !(resolution.file && isInstalled(importer))) unchecked.set(key, resolution);
        else this.entries.set(key, this.entryFor(resolution, isInstalled(importer)));
        return this.entries.get(key)?.resolution ?? resolution;
      };
      this.entries.delete(key);
      const answer =
        this.withinPackage(request, importer) ??
        lookUp(request, isShared ? path.join(from, path.basename(importer)) : importer, kind);
      if (!(answer instanceof Promise)) return keep(answer);
      throw unchecked.set(key, new Pending(answer.then(keep))).get(key);
    };
    return remembering(resolve, settled);
  }

  /** A package that names one of its own files in full gets that file, unless its `browser` field swaps files. */
  private withinPackage(request: string, importer: string): Resolution | undefined {
    if (!this.isConventional || !isInstalled(importer) || !/^\.\.?\/[^?#]*\.[cm]?js$/.test(request)) return undefined;
    const file = path.join(path.dirname(importer), request);
    const manifest = this.files.manifestOf(file);
    const isPlain = manifest && typeof manifest.browser !== 'object' && this.files.read(file);
    return isPlain ? { file, dependencies: [manifest.file] } : undefined;
  }

  /** The nearest folder at which looking for a package can take another turn. */
  private anchorOf(importer: string): string {
    if (this.anchors.round !== this.files.round) this.anchors = { round: this.files.round, byFolder: new Map() };
    const folder = path.dirname(importer);
    let anchor = this.anchors.byFolder.get(folder);
    if (anchor === undefined) {
      const isAnchor =
        folder === path.dirname(folder) ||
        ['package.json', 'node_modules', 'tsconfig.json'].some(name => this.files.exists(folder + path.sep + name));
      this.anchors.byFolder.set(folder, (anchor = isAnchor ? folder : this.anchorOf(folder)));
    }
    return anchor;
  }

  private entryFor({ dependencies = [], missing = [], ...answer }: Resolution, isFromPackage: boolean): Entry {
    const configs = [...dependencies].filter(file => file.endsWith('.json') && file !== answer.file);
    // Inside a package, files come and go only with a new manifest.
    // A folder that was tried as a file is listed as missing too.
    const absent = isFromPackage && answer.file ? [] : [...missing].filter(file => !this.files.exists(file));
    return {
      resolution: { ...answer, dependencies: configs, missing: absent },
      configs: configs.map(file => [file, this.files.read(file)]),
      checked: this.files.round,
    };
  }

  private holds(entry: Entry): boolean {
    const { files } = this;
    if (entry.checked === files.round) return true;
    const { file, missing } = entry.resolution;
    entry.checked = files.round;
    return (
      !!file &&
      files.read(file) !== undefined &&
      entry.configs.every(([config, source]) => files.read(config) === source) &&
      !(missing as string[]).some(absent => files.exists(absent))
    );
  }
}
