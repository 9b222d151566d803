import path from 'node:path';
import type { Compiler, LoaderContext } from 'webpack';
import { packageOf, type Transform, type Transformed } from '../src/modules/index.js';
import { isRspack } from './bundler.js';
import { requestFrom } from '../src/diagnostics/index.js';
import type { LoaderUse } from './rules.js';
import type { Loaded } from './source-loader.js';

/*
 * Runs the loaders that the rules give a file, in a module of its own. The file's real module is of no use for this:
 * it may be waiting for the style file, and it has been through burin.
 */

type Loader = LoaderContext<unknown>;
type References = { ruleSet: { references: Map<string, object> } };

/** Packages whose loaders only compile. They are run only to give a later loader its input. */
const COMPILERS = new Set(['babel-loader', 'ts-loader', 'esbuild-loader', 'swc-loader', 'builtin:swc-loader']);

/** Packages whose loaders schedule, map or hot-swap a script. They are never run. */
const PASSIVE = new Set([
  'burin',
  'next',
  'thread-loader',
  'cache-loader',
  'source-map-loader',
  '@pmmmwh/react-refresh-webpack-plugin',
  '@rspack/plugin-react-refresh',
  'builtin:react-refresh-loader',
  'builtin:preact-refresh-loader',
]);

const OWN_FOLDER = path.dirname(__dirname) + path.sep;

const loaderFiles = new WeakMap<Compiler, Map<string, string>>();
const idents = new WeakMap<object, string>();

/** The file that a rule's `loader` names, with its query. The name itself, if it is built in or can't be found. */
function fileOfLoader(name: string, compiler: Compiler): string {
  if (name.startsWith('builtin:') || path.isAbsolute(name)) return name;
  const known = loaderFiles.get(compiler) ?? loaderFiles.set(compiler, new Map()).get(compiler)!;
  if (!known.has(name)) {
    const resolver = compiler.resolverFactory.get('loader');
    const atOnce = isRspack(compiler) ? resolver : resolver.withOptions({ useSyncFileSystemCalls: true, cache: false });
    try {
      known.set(name, atOnce.resolveSync({}, compiler.context, name) || name);
    } catch {
      // The bundler reports it when it builds the file.
      known.set(name, name);
    }
  }
  return known.get(name)!;
}

/** A short cut for loaders that are known by the package that holds them. Any other is run. */
function roleOf({ loader, options }: LoaderUse): 'compiler' | 'passive' | 'unknown' {
  const name = packageOf(loader) ?? loader.split('?')[0];
  if (name === 'next' && path.basename(loader) === 'next-swc-loader.js') return 'compiler';
  if (PASSIVE.has(name) || loader.startsWith(OWN_FOLDER)) return 'passive';
  return COMPILERS.has(name) && !Object(options).define ? 'compiler' : 'unknown';
}

export const isUnknownLoader = (use: LoaderUse): boolean => roleOf(use) === 'unknown';

/** Whether a loader that may change a value runs after the first of burin's. */
export function hasLaterLoader(uses: LoaderUse[], compiler: Compiler): boolean {
  const found = uses.map(use => ({ ...use, loader: fileOfLoader(use.loader, compiler) }));
  const own = found.findLastIndex(({ loader }) => loader.startsWith(OWN_FOLDER));
  return own > 0 && found.slice(0, own).some(isUnknownLoader);
}

/** A loader as a part of a request. Options may hold functions, so the bundler is given them under a name. */
function requestOf({ loader: file, options }: LoaderUse, loader: Loader): string {
  const request = path.isAbsolute(file) ? requestFrom(loader.context, file) : file;
  if (!options || typeof options === 'string') return options ? `${request}?${options}` : request;
  if (file.startsWith('builtin:')) return `${request}?${JSON.stringify(options).replaceAll('!', '\\u0021')}`;
  const { references } =
    (loader._compiler as unknown as { __internal__ruleSet?: References['ruleSet'] }).__internal__ruleSet ??
    (loader._compilation!.params.normalModuleFactory as unknown as References).ruleSet;
  // A rule's own options have a name already, which is the same in the next process and so in the bundler's cache.
  let ident = [...references].find(([, known]) => known === options)?.[0];
  if (!ident) {
    ident = idents.get(options) ?? idents.set(options, `burin-${crypto.randomUUID()}`).get(options)!;
    references.set(ident, options);
  }
  return `${request}??${ident}`;
}

/** `uses` are in the order of a request, in which the last runs first. */
export function transformBy(
  uses: LoaderUse[],
  { file, query = '', layer }: { file: string; query?: string; layer: string },
  loader: Loader,
): Transform | undefined {
  const active = uses
    .map(use => ({ ...use, loader: fileOfLoader(use.loader, loader._compiler!) }))
    .filter(use => roleOf(use) !== 'passive');
  const last = active.findIndex(isUnknownLoader);
  if (last < 0) return undefined;
  const needed = active.slice(last);

  async function run(): Promise<Transformed & { isCacheable?: boolean }> {
    const resource = requestFrom(loader.context, file) + query;
    const loaders = [{ loader: require.resolve('./source-loader.js') }, ...needed].map(use => requestOf(use, loader));
    const request = `${requestFrom(loader.context, file)}.webpack[javascript/auto]!=!!!${loaders.join('!')}!${resource}`;
    try {
      const exports = await loader.importModule<{ default: string }>(request, { layer: layer || undefined });
      const loaded = JSON.parse(exports.default) as Loaded;
      // Rspack shows no such flag.
      const module = isRspack(loader._compiler) ? undefined : loader._compilation!.findModule(loaded.identifier);
      return { ...loaded, isCacheable: module?.buildInfo?.cacheable };
    } catch {
      // The bundler reports the error when it builds the file itself.
      return { rewriter: packageOf(needed[0].loader) ?? path.basename(needed[0].loader) };
    }
  }
  return {
    key: JSON.stringify([query, layer, needed.map(use => requestOf(use, loader).replace(/^[^?]*/, use.loader))]),
    run,
  };
}

/** `importModule` tells only the module that called it. The others that read the file are told here. */
export function dependOnTransform(loader: Loader, transformed: Transformed): void {
  const { folders = [], isCacheable } = transformed as Partial<Loaded> & { isCacheable?: boolean };
  for (const folder of folders) loader.addContextDependency(folder);
  if (isCacheable === false) loader.cacheable(false);
}
