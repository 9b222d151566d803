import path from 'node:path';
import type { Sheet } from '../../stylesheet/index.js';
import { safeFromLightning } from './lightning.js';
import type { Rollup } from './vite.js';

/*
 * Vite has no hook for CSS that is known only once the chunks are. So a sheet is handed to Vite's own plugins, which
 * handle its URLs, and minify, name, link and preload it.
 */

type Context = Rollup.PluginContext;
type Hook = (this: Context, ...given: unknown[]) => Promise<{ code: string } | undefined>;

const NO_CODE = { code: null, renderedLength: 0, renderedExports: [] };

function call(
  context: Context,
  name: string,
  hook: 'transform' | 'renderChunk',
  ...given: unknown[]
): ReturnType<Hook> {
  // It is too late to watch files, and the modules that name them already do.
  const late = new Proxy(context, {
    get(target, key: keyof Context) {
      const member = key === 'addWatchFile' ? (): void => {} : target[key];
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
  const found = context.environment.config.plugins.find(plugin => plugin.name === name)![hook]!;
  return ((typeof found === 'function' ? found : found.handler) as unknown as Hook).apply(late, given);
}

const idFor = ({ environment }: Context, key: string): string =>
  path.posix.join(environment.config.root, `burin-${Buffer.from(key).toString('hex')}.css`);

/** Runs the project's PostCSS config, and gives the URLs. */
export const processCss = async (context: Context, css: string, key = ''): Promise<string> =>
  (await call(context, 'vite:css', 'transform', safeFromLightning(css, context.environment), idFor(context, key), {}))
    ?.code ?? css;

/** Puts a sheet into a chunk after its other CSS, as if the chunk had imported it. */
export async function addSheet(context: Context, chunk: Rollup.RenderedChunk, sheet: Sheet): Promise<void> {
  const id = idFor(context, chunk.fileName);
  const css = await processCss(context, sheet.imports + sheet.css, chunk.fileName);
  await call(context, 'vite:css-post', 'transform', css, id, {});
  // Vite deletes a chunk whose modules are all CSS, though it may be there to import others.
  if (Object.keys(chunk.modules).length === 0) chunk.modules[`${id}.js`] = NO_CODE;
  chunk.modules[id] = NO_CODE;
}

/** Makes a file of a sheet, which any number of chunks can link. `rest` are the last arguments of `renderChunk`. */
export async function emitSheet(
  context: Context,
  { name, fileName }: { name: string; fileName: string },
  sheet: Sheet,
  rest: unknown[],
): Promise<NonNullable<Rollup.RenderedChunk['viteMetadata']>> {
  const viteMetadata = { importedCss: new Set<string>(), importedAssets: new Set<string>() };
  const chunk = { name, fileName: `${fileName}.burin`, modules: {}, exports: [], facadeModuleId: null, viteMetadata };
  await addSheet(context, chunk as never, sheet);
  await call(context, 'vite:css-post', 'renderChunk', ';', chunk, ...rest);
  return viteMetadata as never;
}

/** One line of JavaScript that puts CSS on the page, once, before the rules that arrive at run time. */
export const insertionOf = (css: string): string =>
  `(function (d) {
    if (!d || d.querySelector('style[data-burin]')) return;
    var style = d.createElement('style'), meta = d.querySelector('meta[property=csp-nonce]');
    style.dataset.burin = '';
    if (meta) style.nonce = meta.nonce;
    style.textContent = ${JSON.stringify(css)};
    d.head.insertBefore(style, d.querySelector('head > [data-make-styles-bucket]'));
  })(globalThis.document);`.replace(/\n */g, '');
