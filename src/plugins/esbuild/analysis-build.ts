import fs from 'node:fs';
import path from 'node:path';
import type {
  BuildContext,
  BuildFailure,
  Message,
  Metafile,
  OnLoadArgs,
  OnLoadResult,
  Plugin,
  PluginBuild,
} from 'esbuild';
import { lateUrls, type Builder, type HostResolver, type Output, type OutputOptions } from '../../builder/index.js';
import { relativePath } from '../../diagnostics/index.js';
import { isInstalled, type Source } from '../../modules/index.js';
import { withoutMapComment, type Mapped } from '../shared/map-files.js';
import { lookUpFor } from './look-up.js';
import { OtherPlugins } from './other-plugins.js';
import { definitionsOf, loaderOf, rootOf } from './settings.js';

const SCRIPT = /\.[cm]?[jt]sx?$/;

const NAME = 'burin-analysis';

/** The analysis build sets up all of the user's plugins, and burin is among them, perhaps inside another. */
export const isAnalysisBuild = ({ initialOptions }: PluginBuild): boolean =>
  !!initialOptions.plugins?.some(({ name }) => name === NAME);

/** A script as the analysis build met it. */
export interface Script extends Mapped {
  file: string;
  /** What another plugin gave for it. */
  loaded?: OnLoadResult;
  /** Only if it has style calls. */
  output?: Output;
}

export interface Analysis {
  /** By `nameOf`. Only those that have style calls, or that another plugin loaded. */
  scripts: Map<string, Script>;
  metafile?: Metafile;
  /** The code that tree shaking kept. */
  keptCode(): string;
  /** Why there is no metafile. The real build mostly fails in the same way. */
  failures: Message[];
}

/** A module's name in the metafile. */
export const nameOf = ({ namespace, path: file, suffix }: OnLoadArgs, root: string): string =>
  (namespace === 'file' ? relativePath(root, file) : `${namespace}:${file}`) + suffix;

/**
 * A build that writes nothing, ahead of the real one. It compiles each script, and shows which of them each entry keeps.
 * So the real build can be given finished sheets, which it names, minifies, maps and serves like any other CSS.
 */
export class AnalysisBuild {
  private context?: Promise<BuildContext>;
  private resolver!: HostResolver;
  private scripts = new Map<string, Script>();
  private sources = new Map<string, Source | undefined>();

  constructor(
    private readonly build: PluginBuild,
    readonly builder: Builder,
    readonly outputOptions: OutputOptions,
  ) {}

  async run(): Promise<Analysis> {
    this.builder.invalidate();
    const scripts = (this.scripts = new Map());
    this.sources = new Map();
    const context = await (this.context ??= this.start());
    const {
      metafile,
      errors,
      outputFiles = [],
    } = await context.rebuild().catch((failure: BuildFailure) => {
      if (!failure.errors) throw failure;
      return { metafile: undefined, errors: failure.errors, outputFiles: [] };
    });
    let code: string | undefined;
    const keptCode = (): string => (code ??= outputFiles.map(({ text }) => text).join(''));
    return { scripts, metafile, keptCode, failures: errors };
  }

  /** Whether one of the project's files has changed since the analysis build read it. */
  get isOutdated(): boolean {
    this.builder.invalidate();
    return [...this.sources].some(([file, source]) => this.builder.files.read(file) !== source);
  }

  async dispose(): Promise<void> {
    await (await this.context?.catch(() => undefined))?.dispose();
  }

  private start(): Promise<BuildContext> {
    const { initialOptions, esbuild } = this.build;
    const others = new OtherPlugins();
    const copies = (initialOptions.plugins ?? []).map(plugin =>
      others.copyOf(plugin, (args, loaded) => this.load(args, loaded) as Promise<OnLoadResult>),
    );
    const own: Plugin = {
      name: NAME,
      setup: build => {
        // This comes after the other plugins, which may have changed these.
        Object.assign(build.initialOptions, { metafile: true, write: false });
        this.resolver = {
          needsWatchList: true,
          lookUp: lookUpFor(build, this.builder, others),
          transformer: others.transformer,
        };
        build.onResolve({ filter: /^burin:/ }, () => ({ external: true }));
        build.onLoad({ filter: SCRIPT, namespace: 'file' }, args => this.load(args));
      },
    };
    return esbuild.context({
      ...initialOptions,
      ...('absPaths' in initialOptions && { absPaths: [] }),
      plugins: [...copies, own],
      define: definitionsOf(initialOptions),
      minify: false,
      minifyIdentifiers: false,
      minifySyntax: initialOptions.minify || initialOptions.minifySyntax,
      sourcemap: false,
      logLevel: 'silent',
    });
  }

  private async load(args: OnLoadArgs, loaded?: OnLoadResult): Promise<OnLoadResult | undefined> {
    const { builder, outputOptions, build } = this;
    const { path: file, namespace } = args;
    const contents = loaded?.contents;
    const loader =
      contents === undefined || loaded?.loader === 'default'
        ? (loaderOf(file, build.initialOptions) ?? (SCRIPT.test(file) && 'js'))
        : (loaded?.loader ?? 'js');
    if (!/^[jt]sx?$/.test(loader || '') || args.with?.type || (contents === undefined && namespace !== 'file'))
      return loaded;

    const isProjects = namespace === 'file' && !isInstalled(file);
    if (isProjects) this.sources.set(file, builder.files.read(file));
    // The builder would keep the text of every package.
    const bytes =
      contents ?? (isProjects ? this.sources.get(file)?.bytes : fs.existsSync(file) && fs.readFileSync(file));
    if (bytes === undefined || bytes === false) return loaded;
    const text =
      typeof bytes === 'string' ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
    const root = rootOf(build.initialOptions);
    const script: Script = {
      file: path.resolve(loaded?.resolveDir && namespace !== 'file' ? loaded.resolveDir : root, file),
      text,
      loaded,
    };
    const isWanted = builder.wants(script, outputOptions);
    if (isWanted || loaded) this.scripts.set(nameOf(args, root), script);
    if (!isWanted) return loaded;

    const original = outputOptions.maps?.code
      ? withoutMapComment(text, script.file, other => builder.files.read(other))
      : { text };
    const output = await builder.compile({ file: script.file, ...original }, outputOptions, this.resolver);
    for (const other of output.watch.files) if (!isInstalled(other)) this.sources.set(other, builder.files.read(other));
    script.output = { ...output, styles: lateUrls.marked(output) };
    if (output.code !== original.text) Object.assign(script, { text: output.code, map: output.map });
    return answerFor(script, script.text);
  }
}

export const answerFor = ({ loaded }: Script, contents: string): OnLoadResult => ({
  ...loaded,
  contents,
  loader: loaded?.contents === undefined ? 'default' : loaded.loader,
});
