import fs from 'node:fs';
import { isInstalled, type Resolver } from '../evaluators/index.js';
import { Resolutions, type LookUp } from '../src/resolve/resolutions.js';
import { standaloneResolver } from '../src/resolve/standalone.js';
import { Turns, untilResolved } from '../src/resolve/waiting.js';
import type { ModuleStyles } from '../src/stylesheet/index.js';
import type { Definitions } from '../src/transform/definitions.js';
import { BurinError, relativePath } from '../src/transform/error.js';
import { extractedFrom, withUrls } from '../src/transform/extracted.js';
import { mayHaveCalls } from '../src/transform/find-calls.js';
import type { Extraction } from '../src/transform/kind.js';
import type { Options } from '../src/transform/options.js';
import { mayBePrecompiled, transformPrecompiled } from '../src/transform/precompiled.js';
import { applyEdits } from '../src/transform/print.js';
import { Project } from '../src/transform/project.js';
import { sourceMapOf, type SourceMap } from '../src/transform/source-map.js';
import { transform, type Transformed } from '../src/transform/transform.js';

interface Settings {
  root: string;
  definitions: Definitions;
  extract: Extraction;
  /** Which source maps are wanted. */
  maps: { code: boolean; css: boolean };
}

export interface CompiledModule {
  code: string;
  map?: SourceMap;
  /** Their URLs are relative to the root. */
  styles: ModuleStyles[];
  /** The files that the result rests on. */
  dependencies: string[];
  errors: Error[];
  warnings: BurinError[];
}

/** Compiles the modules of one of Vite's environments: their own style calls, and those that a library's build left. */
export class Compiler {
  private readonly project: Project;
  private readonly turns = new Turns();
  private resolver?: Resolver;
  private standalone?: Resolver;

  constructor(
    options: Options,
    private readonly settings: Settings,
  ) {
    this.project = new Project(options, { root: settings.root, fileSystem: fs, definitions: settings.definitions });
  }

  /** Makes the next module see the files as they now are. */
  recheck(): void {
    this.project.engine.files.recheck();
    this.resolver = undefined;
  }

  /** Resolves without Vite, as bundlers do on their defaults. */
  readonly resolveAlone: Resolver = (...request) =>
    (this.standalone ??= standaloneResolver(this.project.engine.files))(...request);

  async compile(file: string, text: string, lookUp: LookUp): Promise<CompiledModule> {
    const { project, settings } = this;
    const resolver = (this.resolver ??= new Resolutions(project.engine.files).resolver(lookUp));
    const source = { file, text };
    const task = (): Transformed => transform(source, project, { resolver, extract: settings.extract });
    const result = mayHaveCalls(file, text, project.sources) ? await this.turns.take(task) : task();
    const dependencies = [...(result.evaluation?.dependencies ?? [])];
    const module: CompiledModule = { code: text, styles: [], dependencies, errors: [], warnings: [] };
    // Users can't mend a package, and the style functions work at run time too.
    if (isInstalled(file) && result.errors.length > 0) module.warnings.push(...result.errors);
    else await this.apply(module, result, project, resolver);
    if (settings.extract === true && module.errors.length === 0 && mayBePrecompiled(module.code)) {
      await this.apply(module, ...transformPrecompiled({ file, text: module.code }, settings.root), resolver);
    }
    return module;
  }

  private async apply(
    module: CompiledModule,
    result: Transformed,
    project: Project,
    resolver: Resolver,
  ): Promise<void> {
    const { root, maps, extract } = this.settings;
    module.errors.push(...result.errors);
    module.warnings.push(...result.warnings);
    if (result.edits.length === 0) return;
    const { file } = result.parsed!;

    if (extract === true) {
      const extracted = extractedFrom(result, project, { sourceMap: maps.css, incoming: module.map });
      const urls = new Map<string, string>();
      for (const request of Object.values(extracted.requests)) {
        const { file: asset, query = '' } = await untilResolved(() => resolver(request, file, 'import'));
        if (asset) {
          module.dependencies.push(asset);
          urls.set(request, `./${encodeURI(relativePath(root, asset))}${query}`);
        } else {
          const problem = `${relativePath(root, file)}: a url() names '${request}', which can't be found.`;
          module.errors.push(new Error(`${problem}\n  Check the path. It starts from the file that wrote it.`));
        }
      }
      module.styles.push(withUrls(extracted, request => urls.get(request) ?? request));
    }
    const output = applyEdits(result.parsed!, result.edits);
    module.code = output.toString();
    if (maps.code) module.map = sourceMapOf(output, file, module.map);
  }
}
