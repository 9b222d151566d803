import { PLUGIN_OPTIONS, type PluginOptions } from '../../builder/index.js';
import { checkOptions } from '../../diagnostics/index.js';
import { buildPlugins } from './build.js';
import { servePlugins } from './serve.js';
import { serverExternalsPlugin } from './server-externals.js';
import { isVitest, Session, type SessionOf } from './session.js';
import { noteUserPlugins } from './transformer.js';
import type { Plugin } from './vite.js';

/** Compiles the style calls of an app and of its dependencies, and gives Vite their CSS. */
function burin(options: PluginOptions = {}): Plugin[] {
  checkOptions(options, PLUGIN_OPTIONS);
  const sessions = new WeakMap<object, Session>();
  let define: object | undefined;
  const sessionOf: SessionOf = environment => {
    if (!sessions.has(environment)) sessions.set(environment, new Session(options, environment, define));
    return sessions.get(environment)!;
  };
  const readConfig: Plugin = {
    name: 'burin:define',
    config: {
      order: 'pre',
      handler(config) {
        define = { ...config.define };
        return noteUserPlugins(config.plugins);
      },
    },
    configResolved: {
      order: 'pre',
      handler(config) {
        // Vite 5 passes on any `environments` that a config has, but does not fill them in.
        if (config.environments?.client?.consumer) return;
        const advice = isVitest() ? 'Vitest 2 brings Vite 5, so upgrade to Vitest 3 or later' : 'Upgrade Vite';
        throw new Error(`burin/vite needs Vite 6 or later. ${advice}, or remove the plugin from this config.`);
      },
    },
  };
  // The dev server runs the app's plugins on a worker's modules too, but a build bundles each worker without them.
  const reachWorkers: Plugin = {
    name: 'burin:workers',
    apply: 'build',
    config: () => ({ worker: { plugins: () => buildPlugins(options, sessionOf) } }),
  };
  return [
    readConfig,
    reachWorkers,
    ...buildPlugins(options, sessionOf),
    ...servePlugins(options, sessionOf),
    ...(options.extract === false ? [] : [serverExternalsPlugin(sessionOf)]),
  ];
}

burin.default = burin;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burin {
  export type Options = PluginOptions;
}

export = burin;
