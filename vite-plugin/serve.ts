import path from 'node:path';
import type { ModuleStyles } from '../src/build/index.js';
import { announcement, CLIENT_CODE, CLIENT_ID, hasAnnouncement } from './dev-client.js';
import { sheetMiddleware } from './dev-sheet.js';
import type { ViteOptions } from './options.js';
import { PreBundling } from './pre-bundling.js';
import { isVitest, SCRIPTS, type SessionOf } from './session.js';
import type { DevEnvironment, Plugin } from './vite.js';

/** In development, the server keeps each module's rules, and a page asks for the sheet of the modules that it ran. */
export function servePlugin(options: ViteOptions, sessionOf: SessionOf): Plugin {
  let environments: Record<string, DevEnvironment>;
  const stylesByUrl = new Map<string, ModuleStyles[]>();
  const preBundling = new PreBundling(
    () => path.join(environments.client.config.cacheDir, 'burin'),
    (file, text) => {
      const session = sessionOf(environments.client);
      const result = session.transformAlone(file, text);
      for (const item of result.diagnostics) environments.client.logger.warn(`burin: ${session.builder.format(item)}`);
      return result;
    },
  );

  return {
    name: 'burin',
    apply: 'serve',
    enforce: 'pre',
    config() {
      if (options.extract === false || isVitest()) return undefined;
      return { optimizeDeps: preBundling.config(options, 'rolldownVersion' in this.meta) };
    },
    configureServer(server) {
      ({ environments } = server);
      const stylesOf = (key: string): ModuleStyles[] => stylesByUrl.get(key) ?? preBundling.stylesOf(key) ?? [];
      server.middlewares.use(sheetMiddleware(environments.client, sessionOf(environments.client).builder, stylesOf));
    },
    resolveId: id => (id === CLIENT_ID ? id : undefined),
    load: id => (id === CLIENT_ID ? CLIENT_CODE : undefined),
    transform: {
      filter: { id: SCRIPTS },
      async handler(text, id) {
        const environment = this.environment as DevEnvironment;
        const importOfClient = `\nimport '${CLIENT_ID}';`;
        if (environment.depsOptimizer?.isOptimizedDepFile(id)) {
          return hasAnnouncement(text) ? { code: text + importOfClient, map: null } : undefined;
        }
        const { code = text, map, styles = [] } = (await sessionOf(environment).transform(this, text, id)) ?? {};
        const url = environment === environments.client && environment.moduleGraph.getModuleById(id)?.url;
        if (url) stylesByUrl.set(url, styles);
        if (code === text) return undefined;
        return { code: url && styles.length > 0 ? code + announcement(url) + importOfClient : code, map };
      },
    },
    watchChange(file, { event }) {
      for (const environment of Object.values(environments)) {
        const session = sessionOf(environment);
        session.builder.invalidate();
        for (const id of session.dependentsOf(file, event)) {
          const module = environment.moduleGraph.getModuleById(id);
          if (module) environment.moduleGraph.invalidateModule(module);
        }
      }
    },
    hotUpdate({ type, file, modules }) {
      const ids = sessionOf(this.environment).dependentsOf(file, type);
      return [...new Set([...modules, ...ids.flatMap(id => this.environment.moduleGraph.getModuleById(id) ?? [])])];
    },
  };
}
