import path from 'node:path';
import { json } from 'node:stream/consumers';
import { forRenderer, isError, type Builder, type ModuleStyles } from '../src/build/index.js';
import { SHEET_PATH } from './dev-client.js';
import { withRealUrls } from './run-time-urls.js';
import type { Connect, DevEnvironment } from './vite.js';

/** Answers the client's requests for a sheet. They hold only keys, so a page can't make the server read a file. */
export function sheetMiddleware(
  environment: DevEnvironment,
  builder: Builder,
  stylesOf: (key: string) => ModuleStyles[],
): Connect.NextHandleFunction {
  const { config, logger } = environment;
  const warned = new Set<string>();

  // As with any CSS file, Vite gives the URLs and runs the project's PostCSS config.
  const process = async (css: string): Promise<string> =>
    (await environment.pluginContainer.transform(css, path.posix.join(config.root, 'burin.css?direct'))).code;

  async function answerTo(keys: string[]): Promise<object> {
    const { sheet, runTime, diagnostics } = await builder.sheet(keys.flatMap(stylesOf));
    if (diagnostics.some(isError)) throw builder.errorOf(diagnostics.filter(isError));
    for (const warning of diagnostics.map(builder.format))
      if (warned.size < warned.add(warning).size) logger.warn(`burin: ${warning}`);
    const code = await process(sheet.imports.replaceAll('\n', '') + sheet.css);
    const map = sheet.map && Buffer.from(sheet.map).toString('base64');
    const rules = runTime && (await withRealUrls(runTime, process));
    return {
      css: map ? `${code}\n/*# sourceMappingURL=data:application/json;base64,${map} */` : code,
      runTime: rules && { rivals: forRenderer(rules.rivals), all: forRenderer(rules.all) },
    };
  }

  return async (request, response, next) => {
    if (request.method !== 'POST' || !request.url?.endsWith(SHEET_PATH)) return next();
    const keys: unknown = await json(request).catch(() => undefined);
    if (!Array.isArray(keys)) return void response.writeHead(400).end('burin: expected a list of modules.');
    try {
      const answer = await answerTo([...new Set(keys.map(String))]);
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
    } catch (error) {
      const { message } = error as Error;
      logger.error(`burin: ${message}`);
      environment.hot.send({ type: 'error', err: { message, stack: '', plugin: 'burin' } });
      response.writeHead(500, { 'content-type': 'text/plain; charset=utf-8' }).end(`burin: ${message}`);
    }
  };
}
