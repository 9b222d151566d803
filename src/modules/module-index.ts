import type { Files, Source } from './files.js';
import { isInstalled } from './packages.js';
import { recordOf, type ExportRecord, type ModuleRecord } from './record.js';
import { sourceOf, type Resolution, type Resolver } from './resolve/resolver.js';
import { together } from './resolve/waiting.js';
import { isScript } from './syntax/parse.js';
import type { Parse, Script } from './syntax/trees.js';

/** One version of a script. */
export interface IndexedModule {
  file: string;
  source: Source;
}

/** How the index gets at other modules. Whoever gives it also notes what an answer depends on. */
export interface ModuleAccess {
  resolve(request: string, importer: string): Resolution;
  /** Undefined if it is no script whose text says what it exports. */
  read(resolution: Resolution): IndexedModule | undefined;
}

/** Where an export comes from: a module's own name, or an import that was not followed. */
export type Declaration = (IndexedModule & { local: string }) | { request: string; name?: string; importer: string };

export interface IndexSettings {
  parse: Parse;
  /** Keeps a record beyond this process. */
  keep?(file: string, source: Source, make: () => ModuleRecord): ModuleRecord;
}

interface Entry {
  record: ModuleRecord;
  exports?: Map<string, ExportRecord>;
  /** For a barrel: the star behind which each name was seen, and how many of the stars have been looked into. */
  stars?: { byName: Map<string, string>; order: string[]; seen: number };
}

/** Only one star may have a name, so a package's large files wait until the others have been ruled out. */
const LARGE_FILE = 1 << 16;

/** A module that is recorded is often read for its values next. */
const RECENT_TREES = 8;

export const accessThrough = (resolver: Resolver, files: Files, onRead?: (file: string) => void): ModuleAccess => ({
  resolve: (request, importer) =>
    request.startsWith('node:') ? { file: undefined } : resolver(request, importer, 'import'),
  read(resolution) {
    const { file } = resolution;
    if (!file || !isScript(file)) return undefined;
    onRead?.(file);
    const source = sourceOf(resolution, files);
    return source && { file, source };
  },
});

const open = (request: string, importer: string, access: ModuleAccess): IndexedModule | undefined =>
  access.read(access.resolve(request, importer));

/** What each module imports and exports, read once for each version of its file. */
export class ModuleIndex {
  private readonly entries = new WeakMap<Source, Entry>();
  private readonly recent = new Map<Source, Script>();

  constructor(private readonly settings: IndexSettings) {}

  recordOf(module: IndexedModule): ModuleRecord {
    return this.entryOf(module).record;
  }

  /** The module's text, with any tree that was lately made of it. */
  scriptOf({ file, source }: IndexedModule): Script {
    if (!this.recent.has(source)) this.recent.set(source, { file, text: source.text });
    if (this.recent.size > RECENT_TREES) this.recent.delete(this.recent.keys().next().value!);
    return this.recent.get(source)!;
  }

  /** An export that the module names itself, and does not get from `export *`. */
  exportOf(module: IndexedModule, name: string): ExportRecord | undefined {
    const entry = this.entryOf(module);
    return (entry.exports ??= new Map(entry.record.exports)).get(name);
  }

  /** Follows an import through re-exports and barrels, for as long as `follows` allows. */
  traceExport(
    request: string,
    name: string | undefined,
    importer: string,
    access: ModuleAccess,
    follows: (request: string, name: string, importer: string) => boolean = () => true,
    seen = new Set<string>(),
  ): Declaration[] {
    const module = name !== undefined && follows(request, name, importer) && open(request, importer, access);
    if (!module) return [{ request, name, importer }];
    const key = `${module.file}\0${name}`;
    if (seen.has(key)) return [];
    seen.add(key);
    const own = this.exportOf(module, name);
    if (own?.request !== undefined) return this.traceExport(own.request, own.name, module.file, access, follows, seen);
    if (own) return [{ ...module, local: own.local! }];
    return this.starsWith(module, name, access).flatMap(star =>
      this.traceExport(star, name, module.file, access, follows, seen),
    );
  }

  /**
   * The `export *` that gives a barrel a name. If none is sure to, those behind which not all names can be listed.
   *
   * The names behind each star are listed once. That list is only a hint, which each use checks by following the one
   * star. So an answer depends on the files on its way alone, and the list never has to be invalidated.
   */
  starsWith(barrel: IndexedModule, name: string, access: ModuleAccess): string[] {
    if (name === 'default' || !this.recordOf(barrel).isEsm) return [];
    const star = this.starWith(barrel, name, access, new Set([barrel.source]));
    if (star !== undefined) return [star];
    // An answer that no star has the name depends on all of them, as they are now.
    const unlisted: string[] = [];
    for (const request of this.recordOf(barrel).starExports) {
      const { names, isComplete } = this.namesBehind(request, barrel, access);
      if (names.includes(name)) {
        this.entryOf(barrel).stars?.byName.set(name, request);
        return [request];
      }
      if (!isComplete) unlisted.push(request);
    }
    return unlisted;
  }

  /** Asks an asynchronous resolver for all of these at once, so that the caller has to start again only once. */
  prefetch(requests: string[], importer: string, access: ModuleAccess): Resolution[] {
    return together(requests, request => access.resolve(request, importer));
  }

  private starWith(barrel: IndexedModule, name: string, access: ModuleAccess, seen: Set<Source>): string | undefined {
    const entry = this.entryOf(barrel);
    if (!entry.record.isEsm || entry.record.starExports.length === 0) return undefined;
    const stars = (entry.stars ??= { byName: new Map(), order: this.smallFirst(barrel, access), seen: 0 });
    for (; !stars.byName.has(name) && stars.seen < stars.order.length; stars.seen++) {
      const request = stars.order[stars.seen];
      for (const item of this.namesBehind(request, barrel, access).names)
        if (!stars.byName.has(item)) stars.byName.set(item, request);
    }
    const hint = stars.byName.get(name);
    const module = hint === undefined ? undefined : open(hint, barrel.file, access);
    if (!module || seen.has(module.source)) return undefined;
    seen.add(module.source);
    return this.exportOf(module, name) || this.starWith(module, name, access, seen) !== undefined ? hint : undefined;
  }

  private smallFirst(barrel: IndexedModule, access: ModuleAccess): string[] {
    const { starExports } = this.recordOf(barrel);
    const isLarge = this.prefetch(starExports, barrel.file, access).map(
      found => !!found.file && isInstalled(found.file) && (access.read(found)?.source.size ?? 0) > LARGE_FILE,
    );
    return [false, true].flatMap(large => starExports.filter((_, index) => isLarge[index] === large));
  }

  private namesBehind(
    request: string,
    barrel: IndexedModule,
    access: ModuleAccess,
  ): { names: string[]; isComplete: boolean } {
    const [modules, seen] = [[open(request, barrel.file, access)], new Set([barrel.source])];
    const found = { names: [] as string[], isComplete: true };
    for (const module of modules) {
      if (module && seen.has(module.source)) continue;
      const record = module && this.recordOf(module);
      found.isComplete &&= !!record?.isEsm && !record.isPartial;
      if (!module || !record?.isEsm) continue;
      seen.add(module.source);
      for (const [name] of record.exports) found.names.push(name);
      for (const next of this.prefetch(record.starExports, module.file, access)) modules.push(access.read(next));
    }
    return found;
  }

  private entryOf(module: IndexedModule): Entry {
    const { file, source } = module;
    let entry = this.entries.get(source);
    if (!entry) {
      const { parse, keep } = this.settings;
      const make = (): ModuleRecord => recordOf(this.scriptOf(module), parse);
      this.entries.set(source, (entry = { record: keep ? keep(file, source, make) : make() }));
    }
    return entry;
  }
}
