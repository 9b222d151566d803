import type { Chunk, Compilation } from 'webpack';
import { isRspack } from '../../../../loader/bundler.js';
import type { BuildFacts, ChunkGraph, Production } from '../../../builder/index.js';
import { isFederated } from './federation.js';

const NAME = 'BurinPlugin';

/** Known before any module is built. */
export function isLibrary({ options: { output, externalsPresets } }: Compilation): boolean {
  // Next.js and others expose an app's entry under a global name, and a server's bundle exports its renderer.
  return !externalsPresets.node && /^(module|modern-module|commonjs|umd|amd|system)/.test(output.library?.type ?? '');
}

export const isProduction = ({ options }: Compilation): boolean => (options.mode ?? 'production') === 'production';

export const externalsOf = ({ modules, compiler }: Compilation): string[] =>
  [...modules].flatMap(module => (module instanceof compiler.webpack.ExternalModule ? module.userRequest : []));

export function factsOf(compilation: Compilation): BuildFacts {
  const { node, web } = compilation.options.externalsPresets;
  const sharedAs = isFederated(compilation) ? 'federation' : isLibrary(compilation) ? 'library' : undefined;
  return {
    isServer: !!node && !web,
    sharedAs,
    externals: externalsOf(compilation),
    hidesModules: isRspack(compilation.compiler),
  };
}

/** Fills in the marks of every script, ahead of minifiers and source maps. `planned` is set once the chunks are final. */
export function fillMarks(compilation: Compilation, planned: () => ChunkGraph<Chunk> | undefined): void {
  const { Compilation, javascript, sources } = compilation.compiler.webpack;
  let descriptions: Map<Chunk, string> | undefined;
  const describe = ({ groups }: ChunkGraph<Chunk>, production: Production): Map<Chunk, string> =>
    new Map(
      [...new Set(groups.flatMap(({ chunks }) => chunks))].map(({ chunk, modules }) => [
        chunk,
        production.describe(modules),
      ]),
    );

  javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(NAME, (chunk, hash) => {
    const graph = planned();
    if (graph?.production) hash.update((descriptions ??= describe(graph, graph.production)).get(chunk) ?? '');
  });
  compilation.hooks.processAssets.tap({ name: NAME, stage: Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS }, () => {
    const { production } = planned() ?? {};
    if (!production) return;
    for (const name of new Set([...compilation.chunks].flatMap(chunk => [...chunk.files]))) {
      const source = /\.css($|\?)/.test(name) ? undefined : compilation.getAsset(name)?.source;
      const splices = source ? production.splicesFor(source.source().toString()) : [];
      if (splices.length === 0) continue;
      const filled = new sources.ReplaceSource(source!);
      for (const { start, end, code } of splices) filled.replace(start, end - 1, code);
      compilation.updateAsset(name, filled);
    }
  });
}
