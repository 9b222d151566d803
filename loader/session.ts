import fs from 'node:fs';
import type { LoaderContext } from 'webpack';
import { Builder, type HostSettings } from '../src/builder/index.js';
import { checkOptions } from '../src/diagnostics/index.js';
import type { FileSystem } from '../src/modules/index.js';
import { isRspack } from './bundler.js';
import { definitionsOf } from './definitions.js';
import { pluginOf } from './hand-over.js';
import { HostResolvers } from './host-resolver.js';
import { LOADER_OPTIONS, type LoaderOptions } from './options.js';

type Loader = LoaderContext<LoaderOptions>;

/** What the loader keeps between files, for one compiler and one set of options. */
export class Session {
  private current?: { builder: Builder; definitions: string };
  private compilation?: WeakRef<object>;
  readonly resolvers: HostResolvers;

  constructor(
    readonly options: LoaderOptions,
    /** What a framework's plugin knows better. */
    private readonly known?: Partial<HostSettings>,
  ) {
    this.resolvers = new HostResolvers(options);
  }

  /** Files are read once in each compilation, and checked again in the next. */
  builder(loader: Loader): Builder {
    const compilation = loader._compilation ?? loader;
    if (this.current && this.compilation?.deref() === compilation) return this.current.builder;
    this.compilation = new WeakRef(compilation);

    const bundlers = definitionsOf(loader);
    const definitions = JSON.stringify([...(bundlers ?? [])]);
    if (this.current?.definitions !== definitions) {
      this.current = {
        builder: new Builder(this.options, {
          root: loader.rootContext,
          definitions: bundlers,
          hidesDefinitions: !bundlers,
          hasOwnCache: true,
          ...this.known,
        }),
        definitions,
      };
    }
    const { builder } = this.current;
    builder.invalidate(fileSystemOf(loader));
    loader._compilation?.hooks?.finishModules?.tap('burin', () => builder.save());
    this.resolvers.startCompilation();
    return this.current.builder;
  }
}

/** The one that the bundler reads. Rspack reads the disk itself, and gives loaders a cache that lags behind it. */
function fileSystemOf({ fs: given, _compiler: compiler }: Loader): FileSystem {
  const { useInputFileSystem } = (compiler?.options?.experiments ?? {}) as { useInputFileSystem?: unknown };
  const readsDisk = typeof given?.readFileSync !== 'function' || (isRspack(compiler) && !useInputFileSystem);
  return (readsDisk ? fs : given) as FileSystem;
}

const SESSIONS = Symbol.for('burin.loader.sessions');

/** Sessions hang on the compiler. A thread-loader worker has none, and lives for one pool, so there they hang on it. */
export function sessionOf(loader: Loader, options?: LoaderOptions): Session {
  const isWorker = !loader._compiler?.hooks;
  const owner = (isWorker ? process : loader._compiler) as { [SESSIONS]?: Map<unknown, Session> };
  const sessions = (owner[SESSIONS] ??= new Map());
  const key = isWorker
    ? JSON.stringify([loader.query, loader.rootContext, loader.mode, loader.target])
    : (options ?? loader.query);
  if (!sessions.has(key)) {
    const given = options ?? { ...pluginOf(loader)?.defaults, ...loader.getOptions() };
    checkOptions(given, LOADER_OPTIONS);
    sessions.set(key, new Session(given));
  }
  return sessions.get(key)!;
}
