import type { LoaderContext } from 'webpack';
import type { Builder, Input, Output, OutputOptions, Watch } from '../src/builder/index.js';
import { isError, type Diagnostic } from '../src/diagnostics/index.js';
import { isNext, isTurbopack } from './bundler.js';
import { dependOnDefinitions } from './definitions.js';
import { keepStyles, inlineStyles, pluginOf } from './hand-over.js';
import type { LoaderOptions } from './options.js';
import type { Session } from './session.js';

type Loader = LoaderContext<LoaderOptions>;
export type Incoming = Parameters<Loader['callback']>[2];
export type Meta = Parameters<Loader['callback']>[3];

/** Does a loader's whole work on one module, and ends by calling it back. */
export function compileModule(loader: Loader, session: Session, input: Input, extract: boolean, meta?: Meta): void {
  const builder = session.builder(loader);
  const maps = { code: loader.sourceMap, css: loader.sourceMap };
  const { production, layer, isChild } = (extract && pluginOf(loader)) || {};
  const outputOptions: OutputOptions = { extract, production, layer, maps, hasImageObjects: isNext(loader) };
  if (isChild) Object.assign(outputOptions, { extract: 'templates', takesTemplates: true });
  if (!builder.wants(input, outputOptions)) return loader.callback(null, input.text, input.map as Incoming, meta);

  const done = loader.async();
  const finish = async (result: Output): Promise<void> => {
    dependOn(loader, result.watch, builder);
    report(loader, result.diagnostics, builder);
    const inline = await handOver(loader, result);
    done(null, result.code + inline, (result.code === input.text ? input.map : result.map) as Incoming);
  };
  builder.compile(input, outputOptions, session.resolvers.for(loader, builder)).then(finish).catch(done);
}

export function dependOn(loader: LoaderContext<unknown>, watch: Watch, builder: Builder): void {
  const { files, missing, links, definitions, variables } = watch;
  for (const file of files) loader.addDependency(file);
  if (links) for (const file of [...links, ...builder.filesToWatch(watch)]) loader.addDependency(file);
  for (const file of missing) loader.addMissingDependency(file);
  dependOnDefinitions(loader, definitions);
  // No cache of the bundler's knows when the shell's variables change.
  if (variables.size > 0) loader.cacheable(false);
}

export function report(loader: LoaderContext<unknown>, diagnostics: Diagnostic[], builder: Builder): void {
  // webpack's cache on disk can keep a module only if its errors are of a class that it knows.
  const errorOf = (item: Diagnostic): Error => {
    const error = builder.errorOf([item]);
    return Object.assign(new Error(error.message), error, { stack: error.stack });
  };
  const first = diagnostics.find(isError);
  for (const item of diagnostics) {
    if (item !== first) loader[isError(item) ? 'emitError' : 'emitWarning'](errorOf(item));
  }
  if (first) throw errorOf(first);
}

/** Gives the rules to the plugin, or else returns the code that carries them there. */
async function handOver(loader: Loader, result: Output): Promise<string> {
  if (result.styles.length === 0) return '';
  if (isTurbopack(loader)) {
    throw new Error(
      "burin: Turbopack can't extract CSS with the loader alone. Use `withBurin` from burin/next in its place.",
    );
  }
  if (!pluginOf(loader)) return inlineStyles(result, loader.context);
  await keepStyles(loader, result);
  return '';
}
