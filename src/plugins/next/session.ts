import type { LoaderContext } from 'webpack';
import { dependOn, report } from '../../../loader/compile-module.js';
import { Session } from '../../../loader/session.js';
import type { Builder, Definitions, OutputOptions, Watch } from '../../builder/index.js';
import { isError, type Diagnostic } from '../../diagnostics/index.js';
import { isInstalled } from '../../modules/index.js';
import { envDefinitions, envFilesIn } from './env-files.js';
import { Routes } from './routes.js';
import { optionsOf, type NextOptions, type Settings } from './settings.js';
import { turbopackTransformer } from './turbopack-transformer.js';

export type Loader = LoaderContext<Settings>;

export interface Parts {
  builder: Builder;
  resolvers: Parameters<Builder['compile']>[2];
  outputOptions: OutputOptions;
  routes: Routes;
  options: NextOptions;
  /** Tells the bundler what a result depends on. */
  dependOn(watch: Watch): void;
}

export const isWebpack = (loader: Loader): boolean => !!loader._compiler?.hooks;

/** By compiler under webpack. Turbopack has none. */
const sessions = new WeakMap<object, Map<string, Promise<Session>>>();

/** Turbopack does not show its definitions. Those of `NEXT_PUBLIC_` are the shell's, whose reading it follows. */
const definitionsOf = (loader: Loader, fromFiles: [string, string][]): Definitions =>
  new Map([
    ['process.env.NODE_ENV', JSON.stringify(loader.mode)],
    ['process.env.NEXT_RUNTIME', undefined],
    ['process.browser', undefined],
    ...fromFiles,
    ...Object.entries(loader.getOptions().definitions),
  ]);

/** The same for both loaders, so that a script's classes are those of the sheet. */
export async function partsFor(loader: Loader): Promise<Parts> {
  const settings = loader.getOptions();
  const owner = isWebpack(loader) ? loader._compiler! : process;
  const byKey = sessions.get(owner) ?? sessions.set(owner, new Map()).get(owner)!;
  const followsEnvFiles = !isWebpack(loader) && loader.mode === 'development';
  const fromFiles = followsEnvFiles ? envDefinitions(loader.rootContext, settings.shellVariables) : [];
  const key = JSON.stringify([settings, loader.rootContext, loader.mode, loader.target, fromFiles]);
  if (!byKey.has(key)) {
    // A walk is one module to the bundler, whose cache can't keep a part of it.
    const known = {
      hasOwnCache: false,
      ...(!isWebpack(loader) && { definitions: definitionsOf(loader, fromFiles), hidesDefinitions: false }),
    };
    byKey.set(
      key,
      optionsOf(settings, loader.rootContext, loader.mode === 'development').then(
        options => new Session(options, known),
      ),
    );
  }
  const session = await byKey.get(key)!;
  const host = loader as LoaderContext<object>;
  const builder = session.builder(host);
  const routes = new Routes(
    loader.rootContext,
    settings.pageExtensions,
    file => builder.files.exists(file),
    (file, isThere) => (isThere ? loader.addDependency(file) : loader.addMissingDependency(file)),
  );
  const { compact, layer } = session.options as NextOptions;
  const production = compact && loader.mode === 'production' ? { isCompact: true } : undefined;
  if (production) loader.addDependency(builder.namesFile!.file);
  const outputOptions = {
    extract: true,
    production,
    layer,
    hasServerComponents: !!routes.folders.app,
    maps: { code: loader.sourceMap, css: loader.mode === 'development' },
  };
  const ofHost = session.resolvers.for(host, builder);
  const rules = isWebpack(loader) ? [] : settings.turbopackRules;
  const transformer = rules.length > 0 && turbopackTransformer(rules, host, builder.files);
  const resolvers: typeof ofHost = transformer ? importer => ({ ...ofHost(importer), transformer }) : ofHost;
  function dependOnAll(watch: Watch): void {
    dependOn(loader, watch, builder);
    if (!followsEnvFiles || watch.definitions.size + watch.variables.size === 0) return;
    for (const file of envFilesIn(loader.rootContext))
      loader[builder.files.exists(file) ? 'addDependency' : 'addMissingDependency'](file);
  }
  return { builder, resolvers, outputOptions, routes, options: session.options, dependOn: dependOnAll };
}

/** Turbopack shows no warning about a file in a package, and the sheet is one. */
export function tell(loader: Loader, diagnostics: Diagnostic[], builder: Builder): void {
  const isHidden = (item: Diagnostic): boolean =>
    !isError(item) && !isWebpack(loader) && isInstalled(loader.resourcePath);
  for (const item of diagnostics.filter(isHidden)) console.warn(`burin: ${builder.format(item)}`);
  report(
    loader,
    diagnostics.filter(item => !isHidden(item)),
    builder,
  );
}
