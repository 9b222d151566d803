import path from 'node:path';
import type { Builder, ModuleStyles, Sheet, Sheets } from '../src/build/index.js';
import { styledGraph } from './chunk-graph.js';
import type { Rollup } from './vite.js';

type Context = Rollup.PluginContext;
type RenderedChunks = Record<string, Rollup.RenderedChunk>;

/** The sheet of each chunk that needs one, by the chunk's file name. */
export function planBundle(context: Context, chunks: RenderedChunks, builder: Builder): Promise<Sheets<string>> {
  const graph = styledGraph(chunks, id => (context.getModuleInfo(id)?.meta.burin as ModuleStyles[]) ?? []);
  const { cssCodeSplit, lib } = context.environment.config.build;
  return builder.sheets({
    ...graph,
    canSplit: cssCodeSplit && !lib,
    // Without `cssCodeSplit`, Vite joins the CSS of all chunks.
    holdersOfOneSheet: entries => (graph.modules.length === 0 ? [] : cssCodeSplit ? entries : entries.slice(-1)),
  });
}

/**
 * Puts a sheet into a chunk after its other CSS, as if the chunk had imported it. Vite's own plugins then handle its
 * URLs, and minify, name, link and preload it. Vite has no hook for CSS that is known only once the chunks are.
 */
export async function addSheet(context: Context, chunk: Rollup.RenderedChunk, sheet: Sheet): Promise<void> {
  const { root, plugins } = context.environment.config;
  const id = path.posix.join(root, `burin-${Buffer.from(chunk.fileName).toString('hex')}.css`);
  // It is too late to watch files, and the modules that name them already do.
  const late = new Proxy(context, {
    get(target, key: keyof Context) {
      const member = key === 'addWatchFile' ? (): void => {} : target[key];
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });

  let css = sheet.imports + sheet.css;
  for (const name of ['vite:css', 'vite:css-post']) {
    const { transform } = plugins.find(plugin => plugin.name === name)!;
    const handler = typeof transform === 'function' ? transform : transform!.handler;
    css = ((await handler.call(late as never, css, id, {} as never)) as { code: string }).code;
  }
  chunk.modules[id] = { code: null, renderedLength: 0, renderedExports: [] };
}
