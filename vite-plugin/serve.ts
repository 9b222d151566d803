import path from 'node:path';
import type { ModuleStyles } from '../src/build/index.js';
import { CLIENT_CODE, CLIENT_ID, hasAnnouncement, withAnnouncement } from './dev-client.js';
import { sheetMiddleware } from './dev-sheet.js';
import type { ViteOptions } from './options.js';
import { PreBundling } from './pre-bundling.js';
import { ServerStyles } from './server-styles.js';
import { isScript, isVitest, SCRIPTS, type SessionOf } from './session.js';
import { SHEET_MODULES } from './sheet-modules.js';
import type { DevEnvironment, Environment, Plugin, ResolvedConfig } from './vite.js';

/** In development, the server keeps each module's rules, and a page asks for the sheet of the modules that it ran. */
export function servePlugin(options: ViteOptions, sessionOf: SessionOf): Plugin {
  let config: ResolvedConfig;
  let client: Pick<Environment, 'config'>;
  // A framework may run the plugin without `configureServer`, so these are collected as they come by.
  const environments = new Set<DevEnvironment>();
  const stylesByUrl = new Map<string, ModuleStyles[]>();
  const serverStyles = new ServerStyles(environments);
  const preBundling = new PreBundling(
    () => path.join(config.cacheDir, 'burin'),
    (file, text) => {
      const session = sessionOf(client);
      const result = session.transformAlone(file, text);
      for (const item of result.diagnostics) config.logger.warn(`burin: ${session.builder.format(item)}`);
      return result;
    },
  );
  const stylesOf = (key: string): ModuleStyles[] =>
    stylesByUrl.get(key) ?? serverStyles.behind(key) ?? preBundling.stylesOf(key) ?? [];
  const isServerSheet = (id: string): boolean => SHEET_MODULES.test(id.split('?')[0]);

  return {
    name: 'burin',
    apply: 'serve',
    enforce: 'pre',
    config() {
      if (options.extract === false || isVitest()) return undefined;
      // Vite 6 gives this hook no context.
      return { optimizeDeps: preBundling.config(options, 'rolldownVersion' in (this?.meta ?? {})) };
    },
    configResolved(resolved) {
      config = resolved;
      client = { config: { ...resolved, ...resolved.environments?.client, resolve: resolved.resolve } };
    },
    configureServer({ environments: { client }, middlewares }) {
      middlewares.use(sheetMiddleware(client, sessionOf(client).builder, stylesOf));
    },
    resolveId: id => (id === CLIENT_ID || isServerSheet(id) ? id : undefined),
    async load(id) {
      if (!isServerSheet(id)) return id === CLIENT_ID ? CLIENT_CODE : undefined;
      environments.add(this.environment as DevEnvironment);
      const { sheet } = await sessionOf(this.environment).builder.sheet(stylesOf(id));
      return sheet.imports + sheet.css;
    },
    transform: {
      filter: { id: SCRIPTS },
      async handler(text, id) {
        if (!isScript(id)) return undefined;
        const environment = this.environment as DevEnvironment;
        environments.add(environment);
        const isClient = environment.config.consumer === 'client';
        const importOfClient = `\nimport '${CLIENT_ID}';`;
        if (environment.depsOptimizer?.isOptimizedDepFile(id)) {
          return isClient && hasAnnouncement(text) ? { code: text + importOfClient, map: null } : undefined;
        }
        const { code = text, map, styles = [] } = (await sessionOf(environment).transform(this, text, id)) ?? {};
        const url = environment.moduleGraph.getModuleById(id)?.url ?? id;
        let linked = code;
        if (isClient) {
          stylesByUrl.set(url, styles);
          if (styles.length > 0) linked = withAnnouncement(code, url, styles) + importOfClient;
        } else if (!isVitest()) linked = serverStyles.add(id, code, styles);
        return linked === text ? undefined : { code: linked, map: code === text ? null : map };
      },
    },
    watchChange(file, { event }) {
      for (const environment of environments) {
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
