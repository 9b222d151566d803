import { createHash } from 'node:crypto';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import type { Builder } from '../../builder/index.js';
import { isError } from '../../diagnostics/index.js';
import { forRenderer, type CallStyles, type ModuleStyles, type RunTimeRules } from '../../stylesheet/index.js';
import { SHEET_PATH } from './dev-client.js';
import { safeFromLightning } from './lightning.js';
import type { Page, PageOrder } from './page-order.js';
import { withServedUrls } from './served-urls.js';
import type { Connect, DevEnvironment } from './vite.js';

/**
 * Names what a renderer has put on the page and can't take back, where that would show: the rules of a module's left
 * calls, and global rules, whose selectors stay when their declarations change. A page reloads when one of these goes.
 */
function lastingOf(modules: ModuleStyles[], runTime?: RunTimeRules): string[] {
  const copied = new Set([...(runTime?.conflictingRules ?? []), ...(runTime?.all ?? [])].map(({ css }) => css));
  return modules
    .flatMap(({ file, calls, runtimeCalls = [] }) => [
      ...runtimeCalls.map((_, index) => `${file} ${index}`),
      ...calls.flatMap(({ rules, isGlobal }) =>
        rules.flatMap(({ css, bucket }) => ((isGlobal || bucket === 'g') && copied.has(css) ? css : [])),
      ),
    ])
    .map(text => createHash('sha256').update(text).digest('base64').slice(0, 12));
}

const isPage = (body: unknown): body is Page =>
  (['keys', 'fresh', 'roots'] as const).every(name => {
    const list: unknown = (body as Partial<Page> | undefined)?.[name];
    return Array.isArray(list) && list.every(item => typeof item === 'string');
  });

/** Answers the client's requests for a sheet. They hold only keys, so a page can't make the server read a file. */
export function sheetMiddleware(
  environment: DevEnvironment,
  builder: Builder,
  stylesOf: (key: string) => ModuleStyles[],
  order: PageOrder,
): Connect.NextHandleFunction {
  const { config, logger } = environment;
  const warned = new Set<string>();

  // As with any CSS file, Vite gives the URLs and runs the project's PostCSS config.
  const process = async (css: string): Promise<string> =>
    (
      await environment.pluginContainer.transform(
        safeFromLightning(css, environment),
        path.posix.join(config.root, 'burin.css?direct'),
      )
    ).code;

  async function answerTo(page: Page): Promise<object> {
    const { keys, roots } = order.settle(page, environment);
    const isInUse = (key: string, { hook }: CallStyles): boolean =>
      !hook ||
      (Array.isArray(page.hooks) && page.hooks.includes(hook)) ||
      !order.mayBeUnused(key, environment, builder);
    const modules = keys.flatMap(key =>
      stylesOf(key).map(module => ({ ...module, calls: module.calls.filter(call => isInUse(key, call)) })),
    );
    const { sheet, runTime, diagnostics } = await builder.sheet(modules);
    if (diagnostics.some(isError)) throw builder.errorOf(diagnostics.filter(isError));
    for (const warning of diagnostics.map(builder.format)) {
      if (!warned.has(warning)) logger.warn(`burin: ${warning}`);
      warned.add(warning);
    }
    const code = await process(sheet.imports.replaceAll('\n', '') + sheet.css);
    const map = sheet.map && Buffer.from(sheet.map).toString('base64');
    const rules = runTime && (await withServedUrls(runTime, process));
    return {
      roots,
      lasting: lastingOf(keys.filter(key => !key.startsWith('/@burin/')).flatMap(stylesOf), runTime),
      css: map ? `${code}\n/*# sourceMappingURL=data:application/json;base64,${map} */` : code,
      runTime: rules && { conflictingRules: forRenderer(rules.conflictingRules), all: forRenderer(rules.all) },
    };
  }

  return async (request, response, next) => {
    if (request.method !== 'POST' || !request.url?.endsWith(SHEET_PATH)) return next();
    const page: unknown = await json(request).catch(() => undefined);
    if (!isPage(page)) return void response.writeHead(400).end('burin: expected a list of modules.');
    try {
      const answer = await answerTo(page);
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
    } catch (error) {
      const { message } = error as Error;
      logger.error(`burin: ${message}`);
      environment.hot.send({ type: 'error', err: { message, stack: '', plugin: 'burin' } });
      response.writeHead(500, { 'content-type': 'text/plain; charset=utf-8' }).end(`burin: ${message}`);
    }
  };
}
