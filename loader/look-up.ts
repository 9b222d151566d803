import type { ResolveOptions, Resolver } from 'enhanced-resolve';
import path from 'node:path';
import type { LoaderContext, RuleSetRule } from 'webpack';
import { ask, createResolver, defaultOptions, type ImportKind, type LookUp } from '../src/modules/index.js';
import { isRspack, isTurbopack } from './bundler.js';
import type { LoaderOptions } from './options.js';

type Loader = LoaderContext<LoaderOptions>;

/** The `resolve` that rules give the importing file. */
type OfRules = RuleSetRule['resolve'];

export const DEPENDENCY_TYPES = { import: 'esm', require: 'commonjs' } as const;

/** Whether files are found as Node finds them, apart from aliases of package names and lists of extensions. */
export function isConventional(loader: Loader, { webpackResolveOptions }: LoaderOptions, ofRules: OfRules): boolean {
  const { _compiler: compiler } = loader;
  // Turbopack has no resolver plugins, and its aliases are for packages' names.
  if (!compiler?.options?.resolve) return isTurbopack(loader);
  // A plugin can also reach a resolver through the factory's hooks, where webpack has these two of its own.
  const { resolver, resolveOptions } = compiler.resolverFactory?.hooks ?? {};
  const taps = [resolver, resolveOptions].flatMap(hooks => hooks?.for('normal').taps ?? []);
  if (taps.some(({ name }) => !/^(ResolverCachePlugin|WebpackOptionsApply)$/.test(name))) return false;
  return [{ ...compiler.options.resolve, ...webpackResolveOptions }, ofRules ?? {}]
    .flatMap(resolve => [resolve, ...Object.values(DEPENDENCY_TYPES).map(type => resolve.byDependency?.[type] ?? {})])
    .every(resolve => staysConventional(resolve as Partial<ResolveOptions>));
}

function staysConventional(resolve: Partial<ResolveOptions>): boolean {
  const { plugins = [], preferRelative, modules = [], alias = {}, extensionAlias = {}, restrictions } = resolve;
  const { aliasFields = [], descriptionFiles = [], enforceExtension } = resolve;
  const isPlain = (folder: unknown): boolean =>
    /^(node_modules|\.\.\.)$/.test(`${folder}`) || path.isAbsolute(`${folder}`);
  const aliases = Array.isArray(alias) ? alias : Object.entries(alias).map(([name, alias]) => ({ name, alias }));
  return (
    plugins.length === 0 &&
    !preferRelative &&
    !restrictions &&
    !enforceExtension &&
    [modules].flat().every(isPlain) &&
    [...aliasFields, ...descriptionFiles].every(name => /^(browser|package\.json|\.\.\.)$/.test(`${name}`)) &&
    !aliases.some(
      ({ name, alias }) => /^[./*]|^\w:/.test(name) || [alias].flat().some(to => `${to}`.startsWith('.')),
    ) &&
    Object.entries(extensionAlias).every(([from, to]) => [to].flat()[0] === from || !/^\.[cm]?js$/.test(from))
  );
}

/** The chosen keys of webpack's `resolve`, with `byDependency` applied and `'...'` expanded. */
function inherited(loader: Loader, keys: string[], kind: ImportKind): Partial<ResolveOptions> {
  const { options, webpack } = loader._compiler!;
  const { byDependency, ...common } = options.resolve;
  const all = webpack.util.cleverMerge(common, byDependency?.[DEPENDENCY_TYPES[kind]] ?? {}) as Record<string, unknown>;
  return Object.fromEntries(keys.flatMap(key => (all[key] === undefined ? [] : [[key, all[key]]])));
}

/** Resolves as the bundler does, by the most direct means that this loader's host offers. */
export function lookUpFor(
  loader: Loader,
  options: LoaderOptions,
  ofRules: OfRules,
  resolvers: Map<ImportKind, Resolver>,
): LookUp {
  const { inheritResolveOptions: keys, webpackResolveOptions: overrides } = options;
  const compiler = loader._compiler;
  const own = (kind: ImportKind): object => ({
    dependencyType: DEPENDENCY_TYPES[kind],
    fullySpecified: false,
    ...overrides,
  });

  if (keys ? compiler?.options?.resolve : compiler?.resolverFactory) {
    const create = (kind: ImportKind): Resolver => {
      if (keys)
        return createResolver({ ...defaultOptions(kind), ...inherited(loader, keys, kind), ...overrides }, loader.fs);
      const { resolverFactory } = loader._compilation ?? compiler!;
      if (isRspack(compiler)) return resolverFactory.get('normal').withOptions({ ...ofRules, ...own(kind) }) as never;
      const atOnce = { useSyncFileSystemCalls: true, cache: false, unsafeCache: false };
      return resolverFactory.get('normal', ofRules).withOptions({ ...own(kind), ...atOnce }) as never;
    };
    return (request, importer, kind) => {
      if (!resolvers.has(kind)) resolvers.set(kind, create(kind));
      return ask(resolvers.get(kind)!, request, importer);
    };
  }

  // Turbopack and thread-loader resolve elsewhere, and note the dependencies of each answer themselves.
  return (request, importer, kind) =>
    new Promise(resolve =>
      loader.getResolve(own(kind))(path.dirname(importer), request, (error, result) => {
        if (error || !result) return resolve({ file: error ? undefined : false });
        const [, file, query] = /^((?:[\0\u200b].|[^?#])*)(\?[^#]*)?/.exec(result)!;
        resolve({ file: file.replace(/[\0\u200b]/g, ''), query });
      }),
    );
}
