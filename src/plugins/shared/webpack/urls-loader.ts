import type { LoaderContext } from 'webpack';

/** Makes a module whose default export lists the URLs of the requests in the query. */
function urlsLoader(this: LoaderContext<unknown>): string {
  const requests = JSON.parse(Buffer.from(String(this.query).slice(1), 'base64url').toString()) as string[];
  return `export default [${requests.map(request => `new URL(${JSON.stringify(request)}, import.meta.url).href`)}];`;
}

export = urlsLoader;
