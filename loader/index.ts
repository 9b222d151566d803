import type { LoaderContext } from 'webpack';
import { mayHaveCalls } from '../src/transform/find-calls.js';
import type { Project } from '../src/transform/project.js';
import { transform, type Transformed } from '../src/transform/transform.js';
import { isRspack } from './bundler.js';
import { dependOnDefinitions } from './definitions.js';
import { seesPlugin } from './hand-over.js';
import { outputOf, type Incoming, type Output } from './output.js';
import type { LoaderOptions } from './options.js';
import { warnOfRuleResolve } from './rule-resolve.js';
import { sessionOf, type Session } from './session.js';

type Loader = LoaderContext<LoaderOptions>;

/** Compiles the style calls in a module, and leaves the rest of it, types and JSX too, for the loaders that follow. */
function burinLoader(this: Loader, text: string, map?: Incoming, meta?: Parameters<Loader['callback']>[3]): void {
  const session = sessionOf(this);
  const project = session.project(this);
  if (!mayHaveCalls(this.resourcePath, text, project.sources)) return this.callback(null, text, map, meta);
  const done = this.async();
  compile(this, session, project, text, map).then(output => done(null, ...output), done);
}

async function compile(
  loader: Loader,
  session: Session,
  project: Project,
  text: string,
  incoming: Incoming,
): Promise<Output> {
  const source = { file: loader.resourcePath, text };
  const job = { resolver: session.resolver(loader, project), extract: session.options.extract ?? seesPlugin(loader) };
  const result = await session.run(loader, () => transform(source, project, job));
  dependOn(loader, result);
  if (isRspack(loader._compiler) && !session.options.webpackResolveOptions) {
    if ([...(result.evaluation?.dependencies ?? [])].some(file => file !== source.file)) warnOfRuleResolve(loader);
  }
  return outputOf(loader, result, project, job.extract, [text, incoming]);
}

/** Dependencies are reported for a failed file too, so that watch mode sees the fix. */
function dependOn(loader: Loader, { evaluation }: Transformed): void {
  if (!evaluation) return;
  for (const file of evaluation.dependencies) loader.addDependency(file);
  for (const file of evaluation.missing) loader.addMissingDependency(file);
  dependOnDefinitions(loader, evaluation.definitionsRead);
  // No cache of the bundler's knows when the shell's variables change.
  if (evaluation.variablesRead.size > 0) loader.cacheable(false);
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burinLoader {
  export type Options = LoaderOptions;
}

export = burinLoader;
