import fs from 'node:fs';
import path from 'node:path';
import type { Builder } from '../../builder/index.js';
import { isInstalled, type ImportKind, type LookUp, type Resolution } from '../../modules/index.js';
import { splitId } from '../shared/rollup/modules.js';
import { isBuiltIn } from './transformer.js';
import type { Environment, ResolvedConfig, Rollup } from './vite.js';

type Context = Rollup.PluginContext;
type BuiltInResolvers = Partial<Record<ImportKind, ReturnType<Environment['config']['createResolver']>>>;
type Found = { id: string; external?: unknown } | null;

/** What Vite resolves a module to that has no place in a browser. */
const EMPTY_MODULE = '__vite-browser-external';

/**
 * Vite 7's CommonJS plugin answers only once it has loaded the target, which may be waiting for this very answer.
 * Where that plugin applies, Vite's resolver is asked without any plugins first.
 */
function mayWaitForever({ meta, environment }: Context, importer: string): boolean {
  const { include } = environment.config.build.commonjsOptions;
  return !('rolldownVersion' in meta) && (isInstalled(importer) || `${include}` !== '/node_modules/');
}

async function ask(
  context: Context,
  builtIn: BuiltInResolvers,
  request: string,
  importer: string,
  kind: ImportKind,
): Promise<Found> {
  const { environment } = context;
  const isRequire = kind === 'require';
  const options = {
    kind: isRequire ? ('require-call' as const) : ('import-statement' as const),
    custom: { 'node-resolve': { isRequire } },
  };
  if (environment.mode === 'dev' && !environment.config.isBundled) {
    // While it scans, the dev server gives a package's own files, and not the bundle that it has made of them.
    return environment.pluginContainer.resolveId(request, importer, { ...options, ...{ scan: true } });
  }
  if (mayWaitForever(context, importer)) {
    const resolve = (builtIn[kind] ??= environment.config.createResolver({ isRequire }));
    const id = await resolve(request, importer, false, environment.config.consumer === 'server');
    if (id) return { id };
  }
  return context.resolve(request, importer, options);
}

/** Whether a package's name leads to the same file from every folder, and a full relative path to the file that it names. */
export function isConventional({ mode, config, plugins }: Environment): boolean {
  const isPlainAlias = ({ find, customResolver }: (typeof config.resolve.alias)[number]): boolean =>
    !customResolver && (typeof find === 'string' ? !find.startsWith('.') : find.source.includes('@vite'));
  return (
    mode === 'build' &&
    typeof config.build.rollupOptions.external !== 'function' &&
    !config.build.rollupOptions.plugins &&
    config.resolve.alias.every(isPlainAlias) &&
    plugins.every(plugin => !plugin.resolveId || isBuiltIn(plugin) || plugin.name === 'burin')
  );
}

/** Resolves as Vite does inside the packages that it bundles ahead: with its aliases, and no plugins. */
export function lookUpAhead(config: ResolvedConfig, fallback: Builder['resolveAlone']): LookUp {
  const builtIn: BuiltInResolvers = {};
  return async (request, importer, kind) => {
    const resolve = (builtIn[kind] ??= config.createResolver({ isRequire: kind === 'require' }));
    const [file, query] = splitId((await resolve(request, importer).catch(() => undefined)) ?? '');
    return path.isAbsolute(file) ? { file, query } : fallback(request, importer, kind);
  };
}

/** Resolves as Vite does. `fallback` finds the packages that the bundle leaves external. */
export function lookUpFor(context: Context, fallback: Builder['resolveAlone']): LookUp {
  const builtIn: BuiltInResolvers = {};
  return async (request, importer, kind): Promise<Resolution> => {
    let found: Found;
    try {
      found = await ask(context, builtIn, request, importer, kind);
    } catch (error) {
      return { file: undefined, detail: (error as Error).message.split('\n')[0] };
    }
    if (!found || found.id.startsWith(EMPTY_MODULE)) return { file: found?.id === EMPTY_MODULE ? false : undefined };
    if (found.external) return { ...fallback(request, importer, kind), isExternal: true };

    const [file, query] = splitId(found.id.replace(/^\0(.*)\?commonjs-es-import$/, '$1'));
    if (!path.isAbsolute(file)) return { file: undefined, detail: 'a Vite plugin makes it, so it has no file to read' };
    const { publicDir } = context.environment.config;
    const isPublic = publicDir && request.startsWith('/') && fs.existsSync(path.join(publicDir, file));
    return { file: isPublic ? path.join(publicDir, file) : file, query: query.replace(/^\?v=\w+$/, '') };
  };
}
