import path from 'node:path';
import { BurinError, formatDiagnostic, isError, type Diagnostic } from '../diagnostics/index.js';
import {
  isInstalled,
  ModuleIndex,
  recordOf,
  type ModuleRecord,
  type Files,
  type FileSystem,
  type Resolver,
} from '../modules/index.js';
import { Resolutions, type LookUp } from '../modules/resolve/resolutions.js';
import { Transforms, type Transformed, type Transformer } from '../modules/resolve/transforms.js';
import { retried } from '../modules/resolve/waiting.js';
import type { AppOptions, ModuleStyles, Sheet, SheetOptions } from '../stylesheet/index.js';
import { aliasCandidates, mayHaveAliases } from '../transform/alias-candidates.js';
import { isRuntimeFile } from '../transform/find-calls.js';
import type { Options } from '../transform/options.js';
import { Project, type HostSettings } from '../transform/project.js';
import { precompiledSources, styleSources } from '../transform/sources.js';
import { buildIdentity, folderOf } from './cache/settings.js';
import {
  hasPrecompiledCalls,
  type Input,
  type Output,
  type Result,
  type OutputOptions,
  type Watch,
} from './compile.js';
import { checkSaltedExternals, styledPackages, type StyledPackage } from './externals.js';
import { CONTEXTS_WORD, isContextsModule } from './griffel-contexts.js';
import { marked } from './late-urls.js';
import { leftIfChangedLater } from './later-changes.js';
import { NamesFile } from './names-file.js';
import { Production, type BuildFacts } from './production.js';
import { Results } from './results.js';
import { EDITED_WORDS, needsEdits } from './runtime-edits.js';
import { isRendererContext, RUNTIME_WORDS, runtimeUseOf } from './runtime-use.js';
import { sheetsFor, type ChunkGraph, type Sheets } from './sheets.js';
import type { Walk } from './walk/walk.js';
import { filesToWatch, watchResolution } from './watch.js';

/** A tool's own way of finding files. */
export interface HostResolver {
  lookUp: LookUp;
  /** Resolvers with the same key give the same answers. */
  key?: string;
  /** No plugin or option makes the answers stray from Node's way of finding files, so that short cuts hold. */
  isConventional?(): boolean;
  /** Only if the tool has loaders or plugins that may change a file. */
  transformer?: Transformer;
  /** The tool may be watching, and its answers don't say what they depend on. burin's own resolver then tells. */
  needsWatchList?: boolean;
}

/** A host whose way of resolving depends on the importing file gives a function of that file. */
type Resolvers = HostResolver | ((importer: string) => HostResolver);

/** A file in, a result out; chunks in, sheets out. A host keeps one for as long as its options and definitions hold. */
export class Builder {
  /** What paths are relative to, in hashes and in messages. */
  readonly root: string;
  readonly files: Files;
  /** What the project's files import and export. */
  readonly index = new ModuleIndex({
    parse: (file, text) => this.parse(file, text),
    keep: (file, source, make) => this.results.derived(file, source, 'record', make),
  });
  private readonly project: Project;
  private readonly resolutions = new Map<string | undefined, Resolutions>();
  private readonly transforms: Transforms;
  private kept?: Results;
  /** Only with `compact: { names }`. */
  readonly namesFile?: NamesFile;

  constructor(
    readonly options: Options & SheetOptions & AppOptions,
    private readonly host: HostSettings,
  ) {
    this.project = new Project(options, host);
    this.root = this.project.root;
    this.files = this.project.engine.files;
    this.transforms = new Transforms(this.files);
    if (typeof options.compact === 'object')
      this.namesFile = new NamesFile(path.resolve(host.root, options.compact.names), this.root);
  }

  /** Resolves as bundlers do on their defaults, for where there is none to ask. */
  readonly resolveAlone: Resolver = (...request) => this.project.resolveAlone(...request);

  /** A cheap test. False only for a file that `compile` would leave as it is. */
  wants(input: Input, outputOptions: OutputOptions): boolean {
    const { project } = this;
    if (isContextsModule(input) || hasPrecompiledCalls(input.text, outputOptions)) return true;
    if (isRendererContext(input, outputOptions) || runtimeUseOf(input, outputOptions)) return true;
    if (needsEdits(input, outputOptions)) return true;
    if (input.isCompiled || isRuntimeFile(input.file)) return false;
    if (project.sources.mayHaveCalls(input.text)) return true;
    const hasCandidates = (): boolean => aliasCandidates(input, project).length > 0;
    return (
      mayHaveAliases(input, project.sources) &&
      (input.ast || outputOptions.editsTree ? hasCandidates() : this.results.ofText(input, 'candidates', hasCandidates))
    );
  }

  /** For a file that only another tool can make a script of. */
  importsStyleFunction(input: Input): boolean {
    const { sources } = this.project;
    const isStyleImport = ({ request, names }: ModuleRecord['imports'][number]): boolean =>
      names ? names.some(name => sources.kindOf(request, name)) : sources.has(request);
    return sources.mayHaveCalls(input.text) && recordOf(input).imports.some(isStyleImport);
  }

  /** Every installed file that `wants` accepts holds one of these. For a bundler's own filter. */
  static wordsOfPackages({ modules }: Options): string[] {
    return [
      ...styleSources(modules).words,
      ...precompiledSources.words,
      CONTEXTS_WORD,
      ...RUNTIME_WORDS,
      ...EDITED_WORDS,
    ];
  }

  /** For the key of a host's own cache. */
  static readonly identity = buildIdentity;

  async compile(input: Input, outputOptions: OutputOptions, host: Resolvers): Promise<Output> {
    const used = new Set<Transformed>();
    const { file } = input;
    const { key, transformer } = typeof host === 'function' ? host(file) : host;
    const resolver = { resolve: this.resolverFor(host, used), name: `${key} ${!!transformer}` };
    let output = await this.results.get(input, outputOptions, resolver);
    const isOwn = output.counts.compiled > 0 && !input.isCompiled && !isInstalled(file);
    if (isOwn && transformer?.runsAfterBurin?.(file)) {
      const itself = this.transforms.resolver(() => ({ file }), transformer, used)(file, file, 'import');
      const again = (...what: [Input, OutputOptions]): Result => this.results.fresh(...what, resolver);
      output = (await retried(() => leftIfChangedLater(input, itself, outputOptions, again))) ?? output;
    }
    for (const transformed of used) watchResolution(output.watch, transformed);
    return output;
  }

  /** The same, for a tool with no resolver of its own. */
  compileAlone(input: Input, outputOptions: OutputOptions): Output {
    return this.results.getSync(input, outputOptions, { resolve: this.resolveAlone, name: 'alone' });
  }

  /** For a tool that shows no module graph. The walk goes through the `known` files without compiling them. */
  walk(
    outputOptions: OutputOptions,
    host: Resolvers,
    isSkipped: (request: string) => boolean,
    known = new Set<string>(),
  ): Walk {
    const { Walk } = require('./walk/walk.js') as typeof import('./walk/walk.js');
    const [{ files, results }, resolve] = [this, this.resolverFor(host)];
    return new Walk({
      files,
      resolve,
      isSkipped,
      index: this.index,
      compile: async (file, { text }) => {
        const input = { file, text };
        if (file.endsWith('.mdx') || known.has(file) || !this.wants(input, outputOptions)) return undefined;
        const output = await this.compile(input, outputOptions, host);
        const extracted = (output.diagnostics.some(isError) && results.lastGood(input, outputOptions)) || output;
        return { styles: marked(extracted), watch: output.watch, diagnostics: output.diagnostics };
      },
    });
  }

  /** With the syntax tree's edits and calls, and so never from the cache. */
  compileSync(input: Input, outputOptions: OutputOptions, resolve = this.resolveAlone): Result {
    return this.results.fresh(input, outputOptions, { resolve, name: 'alone' });
  }

  /** What to give a watcher for a result: the project's files, their names through links, and packages' manifests. */
  filesToWatch(watch: Watch): string[] {
    return filesToWatch(watch, this.files);
  }

  get cacheFolder(): string | undefined {
    return folderOf(this.options, this.host);
  }

  /** Writes the cache, which is otherwise done after a pause. */
  save(): void {
    this.kept?.save();
  }

  /** `used` gathers what the host's loaders or plugins gave for the files that are read. */
  private resolverFor(host: Resolvers, used = new Set<Transformed>()): Resolver {
    const resolverOf = ({ lookUp, key, isConventional, transformer, needsWatchList }: HostResolver): Resolver => {
      if (!this.resolutions.has(key)) this.resolutions.set(key, new Resolutions(this.files, isConventional?.()));
      const resolve = this.resolutions.get(key)!.resolver(lookUp, needsWatchList ? this.resolveAlone : undefined);
      return transformer ? this.transforms.resolver(resolve, transformer, used) : resolve;
    };
    const byImporter = new Map<string, Resolver>();
    return typeof host !== 'function'
      ? resolverOf(host)
      : (request, importer, kind) => {
          if (!byImporter.has(importer)) byImporter.set(importer, resolverOf(host(importer)));
          return byImporter.get(importer)!(request, importer, kind);
        };
  }

  private get results(): Results {
    return (this.kept ??= new Results(this.project, this.options, this.host));
  }

  /** Makes the next result see the files as they now are. Each is checked when it is next needed. */
  invalidate(fileSystem?: FileSystem): void {
    this.files.recheck(fileSystem);
  }

  /** Decides on short names and on the renderer. `modules` are all that the build keeps. */
  production(modules: ModuleStyles[], facts: BuildFacts): Production {
    const { options, root, namesFile } = this;
    return new Production(modules, facts, { options, root, namesFile, styledPackages: this.styledPackages });
  }

  private readonly styledPackages = (requests: string[]): StyledPackage[] =>
    styledPackages(requests, this.project, this.resolveAlone);

  /** One sheet with every rule. `modules` are in the order in which they would run. The cache holds one build's sheets. */
  async sheet(
    modules: ModuleStyles[],
    { isCached, production }: { isCached?: boolean; production?: Production } = {},
  ): Promise<Omit<Sheets<never>, 'sheets'> & { sheet: Sheet }> {
    const graph = { modules, production, groups: [], canSplit: false, holdersOfOneSheet: () => [0] };
    const { sheets, ...rest } = await sheetsFor(
      graph,
      this.options,
      this.root,
      isCached ? this.kept?.keepSheets : undefined,
    );
    return { ...rest, sheet: sheets.get(0)! };
  }

  /** The sheet of each chunk that needs one. */
  sheets<C>(graph: ChunkGraph<C>): Promise<Sheets<C>> {
    return sheetsFor(graph, this.options, this.root, this.kept?.keepSheets);
  }

  /** For a server's build that extracts, with the imports that it leaves for Node to load. */
  checkServerExternals(requests: string[]): Diagnostic[] {
    return this.project.salt ? checkSaltedExternals(this.styledPackages(requests)) : [];
  }

  /** Throws if the text is no script. */
  parse(file: string, text: string): NonNullable<Input['ast']> {
    return this.project.engine.modules.parse(file, text);
  }

  readonly format = (diagnostic: Diagnostic): string => formatDiagnostic(diagnostic, this.root);

  /** One `Error` for all of them. */
  errorOf(diagnostics: Diagnostic[]): BurinError {
    return new BurinError(diagnostics, this.root);
  }
}
