import path from 'node:path';
import type { Files, Source } from '../files.js';
import { isInstalled } from '../packages.js';
import type { ImportKind, Resolution, Resolver } from './resolver.js';
import { Pending } from './waiting.js';

export type LookUp = (request: string, importer: string, kind: ImportKind) => Resolution | Promise<Resolution>;

interface Entry {
  resolution: Resolution;
  /** The manifests and tsconfig files that the answer depends on, as they were. */
  configs: [string, Source | undefined][];
  /** Each path on the way to the file, and where it pointed if it was a link. */
  route: Map<string, string | false>;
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

export const isRelative = (request: string): boolean => /^\.\.?($|\/)/.test(request);

/** A package's own files come and go only with a new manifest. */
const staysInPackage = (request: string, importer: string): boolean => isInstalled(importer) && isRelative(request);

/** Remembers where requests lead, for as long as the files, folders and links that decided it stay as they are. */
export class Resolutions {
  private readonly entries = new Map<string, Entry>();
  private unchecked = { round: -1, answers: new Map<string, Resolution | Pending>(), settled: new Map() as Answers };
  private anchors = { round: -1, byFolder: new Map<string, string>() };

  constructor(
    private readonly files: Files,
    /** No plugin or option makes the answers stray from Node's way of finding files, so that short cuts hold. */
    private readonly isConventional = false,
  ) {}

  /**
   * An answer with no `dependencies` can't be checked later, so it lasts for this round only. `guess` is another
   * resolver, which then says what to watch.
   */
  resolver(lookUp: LookUp, guess?: Resolver): Resolver {
    if (this.unchecked.round !== this.files.round)
      this.unchecked = { round: this.files.round, answers: new Map(), settled: new Map() };
    const { round, answers: unchecked, settled } = this.unchecked;
    const resolve: Resolver = (request, importer, kind) => {
      const key = `${kind}\0${path.dirname(importer)}\0${request}`;
      const entry = this.entries.get(key);
      if (entry && this.holds(entry)) return entry.resolution;
      const known = unchecked.get(key);
      if (known instanceof Pending) throw known;
      if (known) return known;

      const keep = (answer: Resolution): Resolution => {
        if (!answer.dependencies) {
          const guessed = staysInPackage(request, importer) ? undefined : guess?.(request, importer, kind);
          const { dependencies, missing, links } = guessed ?? {};
          return unchecked.set(key, { ...answer, dependencies, missing, links }).get(key) as Resolution;
        }
        const made = this.entryFor(answer, request, importer);
        // The files may have changed since an earlier round asked.
        if (round === this.files.round) this.entries.set(key, made);
        unchecked.set(key, made.resolution);
        return made.resolution;
      };
      this.entries.delete(key);
      const answer = this.withinPackage(request, importer) ?? lookUp(request, importer, kind);
      if (!(answer instanceof Promise)) return keep(answer);
      throw unchecked.set(key, new Pending(answer.then(keep))).get(key);
    };
    return remembering((request, importer, kind) => {
      if (!this.isConventional || !/^[\w@]/.test(request)) return resolve(request, importer, kind);
      // The folders up to the anchor share one answer, until one of them gets packages of its own.
      const anchor = this.anchorOf(importer);
      const shared = resolve(request, path.join(anchor, path.basename(importer)), kind);
      if (!shared.missing || isInstalled(importer)) return shared;
      const missing = [...shared.missing];
      for (let folder = path.dirname(importer); folder !== anchor; folder = path.dirname(folder))
        missing.push(path.join(folder, 'node_modules'));
      return { ...shared, missing };
    }, settled);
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

  private entryFor(
    { dependencies = [], missing = [], ...answer }: Resolution,
    request: string,
    importer: string,
  ): Entry {
    const { files } = this;
    const configs = [...dependencies].filter(file => file.endsWith('.json') && file !== answer.file);
    const isFixed = !!answer.file && staysInPackage(request, importer);
    // A folder that was tried as a file is listed as missing too.
    const absent = isFixed ? [] : [...missing].filter(file => !files.exists(file));
    const written = isRelative(request) ? [path.resolve(path.dirname(importer), request)] : [];
    const route: Entry['route'] = new Map();
    for (let step of isFixed ? [] : [...dependencies, ...written])
      for (; !route.has(step); step = path.dirname(step)) route.set(step, files.targetOf(step));
    const links = [...route.keys()].filter(step => route.get(step));
    // Watchers pass over `node_modules`, so a linked package's manifest is listed by its real name too.
    const manifest = links.length > 0 && answer.file && files.manifestOf(answer.file);
    if (manifest && !configs.includes(manifest.file)) configs.push(manifest.file);
    return {
      resolution: { ...answer, dependencies: configs, missing: absent, links },
      configs: configs.map(file => [file, files.read(file)]),
      route,
      checked: files.round,
    };
  }

  private holds(entry: Entry): boolean {
    const { files } = this;
    if (entry.checked === files.round) return true;
    const { file, missing } = entry.resolution;
    entry.checked = files.round;
    for (const [step, target] of entry.route) if (files.targetOf(step) !== target) return false;
    return (
      !!file &&
      files.read(file) !== undefined &&
      entry.configs.every(([config, source]) => files.read(config) === source) &&
      !(missing as string[]).some(absent => files.exists(absent))
    );
  }
}
