import path from 'node:path';
import type { Transformed, Transformer } from '../../../modules/index.js';
import { passes, type HookFilter } from './hook-filter.js';

/*
 * Calls the other plugins' `load` and `transform` hooks on a file that a style reads. `this.load` is of no use for this:
 * the file may be waiting for the style file, its code has been through burin, and the dev server rewrites its imports.
 */

type Handler = (this: unknown, ...parameters: unknown[]) => unknown;
type GivenHook = Handler | { handler: Handler; order?: 'pre' | 'post' | null; filter?: HookFilter };

export interface OtherPlugin {
  name: string;
  load?: unknown;
  transform?: unknown;
}

interface Hook {
  plugin: string;
  handler: Handler;
  filter?: HookFilter;
  /** It changes no value, so it is called only to give a later hook its input. */
  isCompiler: boolean;
  isAfterBurin?: boolean;
}

export type Hooks = Record<'load' | 'transform', Hook[]>;

interface Context {
  parse(code: string, options?: object): unknown;
}

const isOwn = (name = ''): boolean => name === 'burin' || name.startsWith('burin:');

/** The plugins' hooks, in the order in which the bundler calls them. */
export function hooksOf(plugins: OtherPlugin[], isCompiler: (plugin: OtherPlugin) => boolean = () => false): Hooks {
  function sorted(name: keyof Hooks): Hook[] {
    const hooks = { pre: [] as Hook[], normal: [] as Hook[], post: [] as Hook[] };
    for (const plugin of plugins) {
      const given = plugin[name] as GivenHook | undefined;
      if (!given) continue;
      const { handler, order, filter } = typeof given === 'function' ? { handler: given } : given;
      hooks[order ?? 'normal'].push({ plugin: plugin.name, handler, filter, isCompiler: isCompiler(plugin) });
    }
    const all = [...hooks.pre, ...hooks.normal, ...hooks.post];
    const own = all.findIndex(hook => hook.plugin === 'burin');
    return all.flatMap((hook, index) => (isOwn(hook.plugin) ? [] : { ...hook, isAfterBurin: index > own }));
  }
  return { load: sorted('load').filter(hook => !hook.isCompiler), transform: sorted('transform') };
}

/** The bundler calls the hooks again for the module itself, and only then may they emit files or warn. */
function quiet(context: Context, watched: Set<string>): Context {
  const own: Record<string | symbol, unknown> = {
    addWatchFile: (file: string) => void watched.add(path.resolve(file)),
    emitFile: () => '',
    setAssetSource() {},
    warn() {},
    info() {},
    debug() {},
    error(error: unknown) {
      throw error;
    },
    getCombinedSourcemap: () => ({ version: 3, sources: [], names: [], mappings: '' }),
    load: () => Promise.reject(new Error('The module may be waiting for the style file.')),
  };
  return new Proxy(own as unknown as Context, {
    get(_, key) {
      const value = own[key] ?? (context as unknown as typeof own)[key];
      return typeof value === 'function' ? value.bind(context) : value;
    },
  });
}

const moduleTypeOf = (file: string): string => path.extname(file).replace(/^\.[cm]?/, '');

/** A run of the hooks on one file. It yields what each returns, so that it is asynchronous only if a hook is. */
function* callHooks(
  { load, transform }: Hooks,
  module: { id: string; code: string; moduleType: string },
  context: Context,
  options: object,
): Generator<unknown, Transformed, unknown> {
  const { id } = module;
  const dependencies = new Set<string>();
  const self = quiet(context, dependencies);
  let text: string | undefined;
  let current: Hook | undefined;

  function* call(hook: Hook, ...parameters: unknown[]): Generator<unknown, boolean, unknown> {
    current = hook;
    const given = yield hook.handler.call(self, ...parameters);
    const { code, moduleType = module.moduleType } = (typeof given === 'string' ? { code: given } : (given ?? {})) as {
      code?: unknown;
      moduleType?: string;
    };
    if (code === undefined || code === null) return false;
    if (!hook.isCompiler && `${code}` !== module.code) text = `${code}`;
    Object.assign(module, { code: `${code}`, moduleType });
    return true;
  }

  try {
    for (const hook of load) if (passes(hook.filter, module) && (yield* call(hook, id, options))) break;
    for (const hook of transform) {
      if (!passes(hook.filter, module)) continue;
      const { code, moduleType } = module;
      yield* call(hook, code, id, {
        ...options,
        moduleType,
        // Rolldown gives a hook these two.
        get ast() {
          return context.parse(code, { lang: moduleType });
        },
        get magicString() {
          return new (require('magic-string') as typeof import('magic-string').default)(code);
        },
      });
    }
  } catch {
    // If the plugin fails on the module itself too, the bundler reports that.
    return { rewriter: `the plugin '${current?.plugin}'`, dependencies };
  }
  return { text, dependencies };
}

function finish<T>(steps: Generator<unknown, T, unknown>, step = steps.next()): T | Promise<T> {
  while (!step.done && !(step.value instanceof Promise)) step = steps.next(step.value);
  if (step.done) return step.value;
  return (step.value as Promise<unknown>).then(
    value => finish(steps, steps.next(value)),
    error => finish(steps, steps.throw(error)),
  );
}

/** `options` is the hooks' last argument, and `idOf` gives the bundler's spelling of a path. */
export function transformerOf(
  hooks: Hooks,
  context: Context,
  options: object = {},
  idOf = (file: string): string => file,
): Transformer | undefined {
  if (hooks.load.length === 0 && hooks.transform.every(hook => hook.isCompiler)) return undefined;
  return {
    runsAfterBurin: file =>
      hooks.transform.some(hook => hook.isAfterBurin && !hook.isCompiler && passes(hook.filter, { id: idOf(file) })),
    transformOf({ file, query = '' }) {
      const id = idOf(file) + query;
      const [load, transform] = [hooks.load, hooks.transform].map(all =>
        all.filter(hook => passes(hook.filter, { id })),
      );
      while (transform.at(-1)?.isCompiler) transform.pop();
      if (load.length + transform.length === 0) return undefined;
      return {
        key: query,
        run: code =>
          finish(callHooks({ load, transform }, { id, code, moduleType: moduleTypeOf(file) }, context, options)),
      };
    },
  };
}
