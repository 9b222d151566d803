import { isBuiltin } from 'node:module';
import { failed, Failure, type Place } from '../src/diagnostics/index.js';
import {
  isInstalled,
  sourceOf,
  type ImportKind,
  type ModuleAccess,
  Memo,
  placeOf,
  tsconfigOf,
  type Resolution,
  type Resolver,
  type Source,
} from '../src/modules/index.js';
import type { Module, Request } from './model.js';
import { isCode, type Modules } from './modules.js';

/** Where a request leads. A string is the name of one of Node's own modules. */
export type Destination = Module | string | Failure;

const keyOf = ({ source, kind }: Request): string => (kind === 'import' ? source : `\0${source}`);

/** The modules that one evaluation has looked at, and the files that its result therefore depends on. */
export class Graph {
  readonly dependencies = new Set<string>();
  readonly missing = new Set<string>();
  wasAskedWhenClosed = false;
  private readonly followed = new Memo<Module, Map<string, Destination>>(() => new Map());
  private readonly resolutions = new Map<Request, Resolution>();
  private readonly importers = new Map<string, Place>();

  private readonly sources = new Map<Module, Source>();
  private readonly access: ModuleAccess = {
    resolve: (source, importer) => this.ask(source, importer, 'import'),
    read: resolution => {
      const { file, rewriter } = resolution;
      const isIndexed = file && !rewriter && file !== this.entry.file && this.modules.isIndexed(file);
      const source = isIndexed && this.read(file) && sourceOf(resolution, this.modules.files);
      return source ? { file, source } : undefined;
    },
  };

  constructor(
    readonly entry: Module,
    readonly modules: Modules,
    private resolver: Resolver | undefined,
  ) {}

  /** Lets a request of the entry lead to a module that another graph has loaded. */
  adopt(request: Request, module: Module, other: Graph): void {
    this.resolutions.set(request, { file: module.file });
    this.followed.of(this.entry).set(keyOf(request), module);
    if (other.sources.has(module)) this.sources.set(module, other.sources.get(module)!);
  }

  /** From now on nothing more can be resolved or read, since nobody would note it as an input. */
  close(): void {
    this.resolver = undefined;
  }

  private assertOpen(): void {
    if (this.resolver) return;
    this.wasAskedWhenClosed = true;
    throw new Error('The graph is closed.');
  }

  resolve(from: Module, request: Request): Resolution {
    let resolution = this.resolutions.get(request);
    if (!resolution) this.resolutions.set(request, (resolution = this.ask(request.source, from.file, request.kind)));
    return resolution;
  }

  private ask(source: string, importer: string, kind: ImportKind): Resolution {
    this.assertOpen();
    const resolution = source.startsWith('node:') ? { file: undefined } : this.resolver!(source, importer, kind);
    for (const file of resolution.dependencies ?? []) this.dependencies.add(file);
    for (const file of resolution.missing ?? []) this.missing.add(file);
    return resolution;
  }

  read(file: string): Source | undefined {
    this.assertOpen();
    const source = this.modules.files.read(file);
    (source ? this.dependencies : this.missing).add(file);
    return source;
  }

  /** The imports that are there only to run a module. */
  bareRequestsOf({ file, bareRequests, emptyRequests }: Module): Request[] {
    if (!emptyRequests) return bareRequests;
    const { project, inputs } = tsconfigOf(this.modules.files, file);
    for (const input of inputs.keys()) this.read(input);
    const { verbatimModuleSyntax, preserveValueImports, importsNotUsedAsValues = 'remove' } = project?.options ?? {};
    const areKept = verbatimModuleSyntax || preserveValueImports || importsNotUsedAsValues !== 'remove';
    return areKept ? [...bareRequests, ...emptyRequests] : bareRequests;
  }

  /** Where the request has led, if it has been followed. */
  known(from: Module, request: Request): Destination | undefined {
    return this.followed.get(from)?.get(keyOf(request));
  }

  /** A module's top-level requests that have been followed to a module, in their order. */
  followedBy(from: Module): [Request, Module][] {
    const found: [Request, Module][] = [];
    for (const request of this.followed.has(from) ? from.requests : []) {
      const destination = this.known(from, request);
      if (isModule(destination)) found.push([request, destination]);
    }
    return found;
  }

  /** The entry, and every module that a request has been followed to. */
  loaded(): Set<Module> {
    return new Set([this.entry, ...[...this.followed.values()].flatMap(led => [...led.values()].filter(isModule))]);
  }

  follow(from: Module, request: Request): Destination {
    let destination = this.known(from, request);
    if (destination) return destination;
    try {
      destination = this.load(from, request);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      destination = error;
    }
    this.followed.of(from).set(keyOf(request), destination);
    return destination;
  }

  /** The `export *` requests of an ES module that may give it a name. */
  starsWith(module: Module, name: string): Request[] {
    const source = module.stars.length > 1 && !module.whole && this.sources.get(module);
    if (!source) return module.stars.map(({ request }) => request);
    const found = this.modules.index.starsWith({ file: module.file, source }, name, this.access);
    module.starsByRequest ??= new Map(module.stars.map(({ request }) => [request.source, request]));
    return found.flatMap(request => module.starsByRequest!.get(request) ?? []);
  }

  /** Whether a star export can hold the name, judged without parsing its target. */
  mayExport(from: Module, request: Request, name: string): boolean {
    const resolution = this.resolve(from, request);
    const { file } = resolution;
    if (!file || file === this.entry.file) return true;
    const { source, rewriter } = this.versionOf(file, resolution);
    return !source || !!rewriter || this.modules.mayExport(file, source, name);
  }

  /** The file as the host has transformed it. A user's evaluator takes the place of the host's loaders and plugins. */
  private versionOf(file: string, { rewriter, transformed }: Resolution): { source?: Source; rewriter?: string } {
    const written = this.read(file);
    if (!written || !(rewriter || transformed) || this.modules.hasEvaluator(file)) return { source: written };
    const version = transformed?.();
    return { source: version?.source ?? written, rewriter: rewriter ?? version?.rewriter };
  }

  isProjectCode(from: Module, request: Request): boolean {
    const { file } = this.resolve(from, request);
    return !!file && !isInstalled(file);
  }

  /** The imports that lead from the entry to a file. */
  chainTo(file: string): Place[] {
    const importer = this.importers.get(file);
    return importer ? [...this.chainTo(importer.file), importer] : [];
  }

  private load(from: Module, request: Request): Destination {
    const place = placeOf(from, request.node);
    if (request.source.includes('!')) return failed('foreign-module', request.source).at(place);
    const resolution = this.resolve(from, request);
    const { file, query = '', detail } = resolution;
    if (file === false) return this.modules.synthetic(`${request.source} (ignored)`, '{}');
    if (file === this.entry.file) return this.entry;
    if (!file && isBuiltin(request.source)) return request.source;
    const { source, rewriter } = file ? this.versionOf(file, resolution) : {};
    if (!file || !source) return failed('unresolved', request.source, detail).at(place);
    if (rewriter) {
      // A loader or plugin may have failed on a syntax error, which is then the thing to report.
      if (resolution.transformed) this.modules.load(file, query, source, () => null);
      // Unlike an image, a script may also write to what a style reads.
      const failure = isCode(file)
        ? failed('rewritten-module', request.source, rewriter)
        : failed('foreign-module', request.source);
      return failure.at(place);
    }
    if (!this.importers.has(file)) this.importers.set(file, place);
    const module = this.modules.load(file, query, source, () => namesTaken(from, request.source));
    if (module) this.sources.set(module, source);
    return module ?? failed('foreign-module', request.source).at(place);
  }
}

export const isModule = (destination: Destination | undefined): destination is Module =>
  typeof destination === 'object' && !(destination instanceof Failure);

/** The names that a module imports from a source; null if it may use any. */
function namesTaken({ scope, exports, stars }: Module, source: string): string[] | null {
  const imports = [...[...scope.bindings.values()].map(({ imported }) => imported), ...exports.values(), ...stars];
  const names = imports.flatMap(item =>
    typeof item === 'object' && item.request.source === source ? ['name' in item ? item.name : undefined] : [],
  );
  return names.length === 0 || names.includes(undefined) ? null : [...new Set(names as string[])].sort();
}
