import path from 'node:path';
import { isInstalled } from '../evaluators/index.js';
import { SheetWriter } from '../src/stylesheet/index.js';
import { BurinError } from '../src/transform/error.js';
import { Compiler, type CompiledModule } from './compiler.js';
import { definitionsOf } from './definitions.js';
import { Dependents } from './dependents.js';
import { lookUpFor, splitId } from './look-up.js';
import type { ViteOptions } from './options.js';
import type { Environment, Rollup } from './vite.js';

/** The ids that the plugin looks at. */
export const SCRIPTS = { include: /\.[cm]?[jt]sx?(\?|$)/, exclude: /^\0|[?&](raw|url|(shared)?worker)(&|$)/ };

export const isVitest = (): boolean => !!process.env.VITEST;

export type SessionOf = (environment: Environment) => Session;

/** What the plugin keeps for one of Vite's environments, such as the client or the server. */
export class Session {
  readonly compiler: Compiler;
  readonly writer: SheetWriter;
  readonly dependents = new Dependents();

  constructor(options: ViteOptions, environment: Environment, define?: object) {
    const { command, build, css } = environment.config;
    const root = path.normalize(environment.config.root);
    const isServed = command === 'serve';
    this.compiler = new Compiler(options, {
      root,
      definitions: definitionsOf(environment, define),
      // A test has no page that could load a sheet, and sees the rules that are inserted at run time.
      extract: options.extract !== false && (isServed && isVitest() ? 'templates' : true),
      maps: { code: isServed || !!build.sourcemap, css: isServed && !!css.devSourcemap },
    });
    this.writer = new SheetWriter(options, root);
  }

  /** Compiles a module, and tells Vite what it rests on and what is wrong with it. */
  async transform(context: Rollup.PluginContext, text: string, id: string): Promise<CompiledModule> {
    const [file, query] = splitId(id);
    // A script inside another file, such as a page, has its language at the end of the query.
    const name = file + (/\.[cm]?[jt]sx?$/.exec(query)?.[0] ?? '');
    const module = await this.compiler.compile(name, text, lookUpFor(context, this.compiler.resolveAlone));
    this.dependents.note(id, module);
    for (const dependency of module.dependencies) if (!isInstalled(dependency)) context.addWatchFile(dependency);

    for (const { message } of module.warnings) context.warn(message);
    const [first] = module.errors;
    if (!first) return module;
    const message = module.errors.map(error => error.message).join('\n\n');
    const loc = first instanceof BurinError ? { file, line: first.line, column: first.column } : undefined;
    // Each message has its own code frame, and burin's call stack would only bury it.
    throw Object.assign(new Error(message), { id, loc, frame: ' ', stack: message });
  }
}
