import type { Resolver as EnhancedResolver } from 'enhanced-resolve';
import fs from 'node:fs';
import type { LoaderContext } from 'webpack';
import { Builder, checkOptions, type FileSystem, type HostResolver, type ImportKind } from '../src/build/index.js';
import { definitionsOf } from './definitions.js';
import { pluginOf } from './hand-over.js';
import { lookUpFor, isConventional } from './look-up.js';
import { LOADER_OPTIONS, type LoaderOptions } from './options.js';
import { replacementsOf, withReplacements } from './replacements.js';

type Loader = LoaderContext<LoaderOptions>;

/** What the loader keeps between files, for one compiler and one set of options. */
export class Session {
  private current?: { builder: Builder; definitions: string };
  private compilation?: WeakRef<object>;
  /** A rule can give its modules `resolve` options of their own. */
  private readonly resolvers = new Map<string, Map<ImportKind, EnhancedResolver>>();

  constructor(readonly options: LoaderOptions) {
    checkOptions(options, LOADER_OPTIONS);
  }

  /** Files are read once in each compilation, and checked again in the next. */
  builder(loader: Loader): Builder {
    const compilation = loader._compilation ?? loader;
    if (this.current && this.compilation?.deref() === compilation) return this.current.builder;
    this.compilation = new WeakRef(compilation);

    const fileSystem = (typeof loader.fs?.readFileSync === 'function' ? loader.fs : fs) as FileSystem;
    const bundlers = definitionsOf(loader);
    const definitions = JSON.stringify([...bundlers]);
    if (this.current?.definitions !== definitions) {
      this.current = {
        builder: new Builder(this.options, { root: loader.rootContext, definitions: bundlers }),
        definitions,
      };
    }
    this.current.builder.invalidate(fileSystem);
    this.resolvers.clear();
    return this.current.builder;
  }

  resolver(loader: Loader): HostResolver {
    const key = JSON.stringify(loader._module?.resolveOptions);
    const replacements = replacementsOf(loader._compiler);
    if (!this.resolvers.has(key)) this.resolvers.set(key, new Map());
    return {
      key,
      lookUp: withReplacements(lookUpFor(loader, this.options, this.resolvers.get(key)!), replacements),
      isConventional: () => replacements.length === 0 && isConventional(loader, this.options),
    };
  }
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
  if (!sessions.has(key))
    sessions.set(key, new Session(options ?? { ...pluginOf(loader)?.defaults, ...loader.getOptions() }));
  return sessions.get(key)!;
}
