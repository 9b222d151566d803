import type { Resolver as EnhancedResolver } from 'enhanced-resolve';
import fs from 'node:fs';
import type { LoaderContext } from 'webpack';
import type { FileSystem, ImportKind, Resolver } from '../evaluators/index.js';
import { Resolutions } from '../src/resolve/resolutions.js';
import { Turns, untilResolved } from '../src/resolve/waiting.js';
import { checkOptions } from '../src/transform/options.js';
import { Project } from '../src/transform/project.js';
import { isRspack } from './bundler.js';
import { definitionsOf } from './definitions.js';
import { lookUpFor, isConventional } from './look-up.js';
import { LOADER_OPTIONS, type LoaderOptions } from './options.js';
import { replacementsOf, withReplacements } from './replacements.js';

type Loader = LoaderContext<LoaderOptions>;

/** What the loader keeps between files, for one compiler and one set of options. */
export class Session {
  private current?: { project: Project; definitions: string };
  private readonly turns = new Turns();
  private compilation?: WeakRef<object>;
  /** A rule can give its modules `resolve` options of their own. */
  private readonly resolving = new Map<unknown, [Resolutions, Map<ImportKind, EnhancedResolver>]>();

  constructor(readonly options: LoaderOptions) {
    checkOptions(options, LOADER_OPTIONS);
  }

  /** Files are read once in each compilation, and checked again in the next. */
  project(loader: Loader): Project {
    const compilation = loader._compilation ?? loader;
    if (this.current && this.compilation?.deref() === compilation) return this.current.project;
    this.compilation = new WeakRef(compilation);

    const fileSystem = (typeof loader.fs?.readFileSync === 'function' ? loader.fs : fs) as FileSystem;
    const bundlers = definitionsOf(loader);
    const definitions = JSON.stringify([...bundlers]);
    if (this.current?.definitions !== definitions) {
      const project = new Project(this.options, { root: loader.rootContext, fileSystem, definitions: bundlers });
      this.current = { project, definitions };
      this.resolving.clear();
    }
    this.current.project.engine.files.recheck(fileSystem);
    for (const [, resolvers] of this.resolving.values()) resolvers.clear();
    return this.current.project;
  }

  /** Runs a task that resolves. Rspack starts all its modules at once, and answers later. */
  run<T>(loader: Loader, task: () => T): Promise<T> {
    return isRspack(loader._compiler) ? this.turns.take(task) : untilResolved(task);
  }

  resolver(loader: Loader, project: Project): Resolver {
    const key = JSON.stringify(loader._module?.resolveOptions);
    const replacements = replacementsOf(loader._compiler);
    if (!this.resolving.has(key)) {
      const isPlain = replacements.length === 0 && isConventional(loader, this.options);
      this.resolving.set(key, [new Resolutions(project.engine.files, isPlain), new Map()]);
    }
    const [resolutions, resolvers] = this.resolving.get(key)!;
    return resolutions.resolver(withReplacements(lookUpFor(loader, this.options, resolvers), replacements));
  }
}

const SESSIONS = Symbol.for('burin.loader.sessions');

/** Sessions hang on the compiler. A thread-loader worker has none, and lives for one pool, so there they hang on it. */
export function sessionOf(loader: Loader): Session {
  const isWorker = !loader._compiler?.hooks;
  const owner = (isWorker ? process : loader._compiler) as { [SESSIONS]?: Map<unknown, Session> };
  const sessions = (owner[SESSIONS] ??= new Map());
  const key = isWorker ? JSON.stringify([loader.query, loader.rootContext, loader.mode, loader.target]) : loader.query;
  if (!sessions.has(key)) sessions.set(key, new Session(loader.getOptions()));
  return sessions.get(key)!;
}
