import path from 'node:path';
import { lateUrls, type PluginOptions } from '../../builder/index.js';
import { relativePath } from '../../diagnostics/index.js';
import type { LookUp } from '../../modules/index.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import { isScript, SCRIPTS } from '../shared/rollup/modules.js';
import { processCss } from './bundle-sheets.js';
import { CLIENT_ID, clientCode, keysAnnouncedIn, withAnnouncement } from './dev-client.js';
import { sheetMiddleware } from './dev-sheet.js';
import { lookUpAhead } from './look-up.js';
import { PageOrder } from './page-order.js';
import { PathPoller } from './path-poller.js';
import { PreBundling } from './pre-bundling.js';
import { servedUrls, rulesOf } from './served-urls.js';
import { ServerStyles } from './server-styles.js';
import { isVitest, type SessionOf } from './session.js';
import { SHEET_MODULES } from './sheet-modules.js';
import type { DevEnvironment, Environment, Plugin, ResolvedConfig } from './vite.js';

/** In development, the server keeps each module's rules, and a page asks for the sheet of the modules that it ran. */
export function servePlugins(options: PluginOptions, sessionOf: SessionOf): Plugin[] {
  let config: ResolvedConfig;
  let client: Pick<Environment, 'config'>;
  let lookUp: LookUp | undefined;
  let poller: PathPoller | undefined;
  const order = new PageOrder();
  // A framework may run the plugin without `configureServer`, so these are collected as they come by.
  const environments = new Set<DevEnvironment>();
  const stylesByUrl = new Map<string, ModuleStyles[]>();
  const serverStyles = new ServerStyles(environments);
  const preBundling = new PreBundling(
    () => path.join(config.cacheDir, 'burin'),
    async (file, text) => {
      const session = sessionOf(client);
      lookUp ??= lookUpAhead(config, session.builder.resolveAlone);
      const result = await session.transformAhead(file, text, lookUp);
      for (const item of result?.diagnostics ?? []) config.logger.warn(`burin: ${session.builder.format(item)}`);
      return result;
    },
  );
  const stylesOf = (key: string): ModuleStyles[] =>
    stylesByUrl.get(key) ?? serverStyles.behind(key) ?? preBundling.stylesOf(key) ?? [];
  const isServerSheet = (id: string): boolean => SHEET_MODULES.test(id.split('?')[0]);

  const urlOf = ({ moduleGraph }: DevEnvironment, id: string): string => moduleGraph.getModuleById(id)?.url ?? id;

  const serve: Plugin = {
    name: 'burin',
    apply: 'serve',
    enforce: 'pre',
    config({ define }) {
      if (options.extract === false || isVitest()) return undefined;
      // Vite 6 gives this hook no context.
      return { optimizeDeps: preBundling.config([options, define], 'rolldownVersion' in (this?.meta ?? {})) };
    },
    configResolved(resolved) {
      config = resolved;
      client = { config: { ...resolved, ...resolved.environments?.client, resolve: resolved.resolve } };
    },
    configureServer({ environments: { client }, middlewares, watcher }) {
      poller = config.server.watch === null ? undefined : new PathPoller(watcher);
      middlewares.use(sheetMiddleware(client, sessionOf(client).builder, stylesOf, order));
    },
    resolveId: id => (id === CLIENT_ID || isServerSheet(id) ? id : undefined),
    async load(id) {
      if (!isServerSheet(id)) return id === CLIENT_ID ? clientCode(config.base) : undefined;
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
          const keys = isClient ? keysAnnouncedIn(text) : [];
          if (keys.length === 0) return undefined;
          order.setKeys(urlOf(environment, id), keys);
          return { code: text + importOfClient, map: null };
        }
        const result = await sessionOf(environment).transform(this, text, id, poller);
        const { code = text, map, styles = [] } = result ?? {};
        let linked = code;
        if (isClient) {
          const { isBundled } = environment.config;
          // The name by which Vite tells the page that a module has gone.
          const key = isBundled ? relativePath(process.cwd(), id) : urlOf(environment, id);
          if (isBundled) {
            // A bundle has only the files that are emitted while it is made.
            const served = await servedUrls(rulesOf(styles), css => processCss(this, css));
            for (const rule of rulesOf(styles)) rule.css = lateUrls.replaceUrls(rule.css, served);
          } else order.setKeys(key, styles.length > 0 ? [key] : []);
          stylesByUrl.set(key, styles);
          if (styles.length > 0) {
            linked =
              isBundled && result!.isCommonJs
                ? withAnnouncement({ file: id, text: code }, key, styles, `require('${CLIENT_ID}');`)
                : withAnnouncement({ file: id, text: code }, key, styles) + importOfClient;
          }
        } else if (!isVitest()) linked = serverStyles.add(id, code, styles);
        return linked === text ? undefined : { code: linked, map: code === text ? null : map };
      },
    },
    buildEnd() {
      sessionOf(this.environment).builder.save();
    },
    watchChange(file, { event }) {
      for (const environment of environments) {
        const session = sessionOf(environment);
        session.builder.invalidate();
        for (const id of session.dependentsOf(file, event)) {
          const module = environment.moduleGraph.getModuleById(id);
          if (module) environment.moduleGraph.invalidateModule(module);
          if (event === 'delete') poller?.awaitFile(file);
        }
      }
    },
    hotUpdate({ type, file, modules }) {
      const ids = sessionOf(this.environment).dependentsOf(file, type);
      return [...new Set([...modules, ...ids.flatMap(id => this.environment.moduleGraph.getModuleById(id) ?? [])])];
    },
  };
  const readImports: Plugin = {
    name: 'burin:imports',
    apply: 'serve',
    applyToEnvironment: ({ config }) => config.consumer === 'client' && !config.isBundled,
    transform: {
      order: 'post',
      handler(code, id) {
        order.readImports(urlOf(this.environment as DevEnvironment, id), code);
      },
    },
  };
  return [serve, readImports];
}
