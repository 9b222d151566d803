import path from 'node:path';
import { Builder, PLUGIN_OPTIONS, type PluginOptions } from '../../builder/index.js';
import { checkOptions } from '../../diagnostics/index.js';
import { withoutWaiting } from './look-up.js';
import { pluginsFor, type Build } from './plugins.js';
import type { InputOptions, Plugin, PluginContextMeta } from 'rollup';

/** The options that only Rolldown has. */
interface RolldownOptions {
  cwd?: string;
  platform?: string;
  transform?: { define?: Record<string, string> };
}

/** `watched` keeps the builders of a watcher, whose every rebuild starts from the options again. */
function buildOf(
  given: InputOptions,
  meta: PluginContextMeta,
  options: PluginOptions,
  watched: Map<string, Builder>,
): Build {
  const { cwd = '', transform, platform } = given as RolldownOptions;
  const [root, definitions] = [path.resolve(cwd), new Map(Object.entries(transform?.define ?? {}))];
  const interop = 'rolldownVersion' in meta ? 'rolldown' : 'rollup';
  const key = JSON.stringify([root, given.input, platform, [...definitions]]);
  // Plugins such as `replace` define names too, where no other can see them.
  const builder = watched.get(key) ?? new Builder(options, { root, interop, definitions, hidesDefinitions: true });
  if (meta.watchMode) watched.set(key, builder);
  const extract = options.extract !== false;
  const isDevelopment = meta.watchMode || definitions.get('process.env.NODE_ENV')?.includes('development');
  const production = extract && !isDevelopment ? { isCompact: !!options.compact } : undefined;
  // Whether an output wants maps is not known until the modules are done.
  const outputOptions = { extract, production, layer: options.layer, maps: { code: true, css: true } };
  return { builder, outputOptions, isServer: platform === 'node' };
}

/** Compiles the style calls of a bundle, and emits one stylesheet. For Rollup and Rolldown. */
function burin(options: PluginOptions = {}): { name: string }[] {
  checkOptions(options, PLUGIN_OPTIONS);
  const watched = new Map<string, Builder>();
  const last = {} as Build;
  const listed = pluginsFor(options, last);
  listed[0].options = {
    order: 'post',
    // Several builds may share the plugin and run at once, so each gets hooks of its own in place of the listed ones.
    handler(given) {
      const build = buildOf(given, this.meta, options, watched);
      // A config that lists a copy of the plugin keeps that.
      Object.assign(last, build);
      const own = pluginsFor(options, build);
      const plugins = ([given.plugins as unknown].flat(Infinity) as Plugin[]).map(
        item => own[listed.indexOf(item)] ?? item,
      );
      return { ...given, plugins: withoutWaiting(plugins) };
    },
  };
  return listed;
}

burin.default = burin;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burin {
  export type Options = PluginOptions;
}

export = burin;
