import { createRequire } from 'node:module';
import path from 'node:path';
import type { Chunk, Compilation, Compiler } from 'webpack';
import { stylesOf } from '../../../loader/hand-over.js';
import type { CssExtractor } from './css-modules.js';

/** Which of Next.js's compilers this is, if any. */
export function nextSideOf({ options }: Compiler): 'client' | 'server' | undefined {
  for (const plugin of options.plugins) {
    const runtime = (plugin as { definitions?: Record<string, unknown> })?.definitions?.['process.env.NEXT_RUNTIME'];
    if (runtime !== undefined) return runtime === '""' ? 'client' : 'server';
  }
  return undefined;
}

/** With only a pages folder, `next dev` leaves out its copy of mini-css-extract-plugin. This applies it. */
export function applyNextExtractor(compiler: Compiler): CssExtractor {
  const requireFromApp = createRequire(path.join(compiler.context, 'package.json'));
  const Extractor = requireFromApp('next/dist/build/webpack/plugins/mini-css-extract-plugin').default;
  new Extractor({ filename: 'static/css/[name].css', chunkFilename: 'static/css/[name].css' }).apply(compiler);
  return Extractor as CssExtractor;
}

/** Next.js links the CSS of a route's layouts and page, each an entry, and never that of the entry they depend on. */
export function chunksForAllRoutes(compilation: Compilation): Chunk[] {
  const routes = [...compilation.entrypoints].filter(([name]) => /^(app|pages)\//.test(name));
  // `next dev` starts with none.
  if (routes.length === 0) return [];
  const shared = compilation.addChunk('burin');
  for (const [, entry] of routes) if (entry.pushChunk(shared)) shared.addGroup(entry);
  return [shared];
}

/** Next.js adds a query to the sheet's URL, so mini-css-extract-plugin does not find the link to replace. */
export function reloadSheetOnHotUpdates(compilation: Compilation): void {
  const { RuntimeModule, RuntimeGlobals } = compilation.compiler.webpack;
  const handlers = RuntimeGlobals.hmrDownloadUpdateHandlers;
  class Reload extends RuntimeModule {
    override generate = (): string => `${handlers}.burin = () => {
      for (const link of globalThis.document?.querySelectorAll('link[rel=stylesheet][href*="/burin.css"]') ?? []) {
        link.href = link.href.split('?')[0] + '?v=' + Date.now();
      }
    };`;
  }
  compilation.hooks.runtimeRequirementInTree.for(handlers).tap('BurinPlugin', chunk => {
    compilation.addRuntimeModule(chunk, new Reload('burin hot update', RuntimeModule.STAGE_ATTACH));
  });
}

/** The sheet comes from the client's compiler, which never sees a server component. */
export function serverComponentErrors({ modules, chunkGraph, compiler }: Compilation): string[] {
  return [...modules]
    .filter(module => module.layer === 'rsc' && module.buildInfo?.rsc?.type !== 'client')
    .filter(module => chunkGraph.getNumberOfModuleChunks(module) > 0)
    .flatMap(stylesOf)
    .filter(({ calls }) => calls.some(({ rules }) => rules.length > 0))
    .map(
      ({ file }) =>
        `${path.relative(compiler.context, file)} has styles and runs as a server component, so its CSS would be ` +
        "lost. Move the styles, and the component that uses them, to a file that starts with 'use client', or use `withBurin` from burin/next.",
    );
}
