import type { LoaderContext } from 'webpack';
import { untilResolved } from '../src/resolve/resolutions.js';
import { mayHaveCalls } from '../src/transform/find-calls.js';
import { applyEdits } from '../src/transform/print.js';
import type { Project } from '../src/transform/project.js';
import { sourceMapOf, type SourceMap } from '../src/transform/source-map.js';
import { transform, type Transformed } from '../src/transform/transform.js';
import { dependOnDefinitions } from './definitions.js';
import type { LoaderOptions } from './options.js';
import { sessionOf, type Session } from './session.js';

type Loader = LoaderContext<LoaderOptions>;
type Incoming = Parameters<Loader['callback']>[2];

/** Compiles the style calls in a module, and leaves the rest of it, types and JSX too, for the loaders that follow. */
function burinLoader(this: Loader, text: string, map?: Incoming, meta?: Parameters<Loader['callback']>[3]): void {
  const session = sessionOf(this);
  const project = session.project(this);
  if (!mayHaveCalls(this.resourcePath, text, project.sources)) return this.callback(null, text, map, meta);
  const done = this.async();
  compile(this, session, project, text, map).then(([code, codeMap]) => done(null, code, codeMap as Incoming), done);
}

async function compile(
  loader: Loader,
  session: Session,
  project: Project,
  text: string,
  incoming: Incoming,
): Promise<[string, SourceMap | Incoming]> {
  const source = { file: loader.resourcePath, text };
  const resolver = session.resolver(loader, project);
  const result = await untilResolved(() => transform(source, project, { resolver, extract: false }));
  report(loader, result);
  if (result.edits.length === 0) return [text, incoming];
  const output = applyEdits(result.parsed!, result.edits);
  return [output.toString(), loader.sourceMap ? sourceMapOf(output, source.file, incoming) : undefined];
}

/** Dependencies are reported for a failed file too, so that watch mode sees the fix. */
function report(loader: Loader, { evaluation, errors, warnings }: Transformed): void {
  if (evaluation) {
    for (const file of evaluation.dependencies) loader.addDependency(file);
    for (const file of evaluation.missing) loader.addMissingDependency(file);
    dependOnDefinitions(loader, evaluation.definitionsRead);
    // No cache of the bundler's knows when the shell's variables change.
    if (evaluation.variablesRead.size > 0) loader.cacheable(false);
  }
  for (const warning of warnings) loader.emitWarning(warning);
  for (const error of errors.slice(1)) loader.emitError(error);
  if (errors.length > 0) throw errors[0];
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burinLoader {
  export type Options = LoaderOptions;
}

export = burinLoader;
