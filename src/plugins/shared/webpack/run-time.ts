import type { Chunk, Compilation } from 'webpack';
import { lateUrls, type ChunkGraph } from '../../../builder/index.js';
import { needsScript, type RunTimeRules } from '../../../stylesheet/index.js';
import type { CodeFor } from './runtime-module.js';

/** The script, for each runtime that can load a call left for run time, or a renderer for another document. */
export function scriptCode(compilation: Compilation, { groups }: ChunkGraph<Chunk>, runTime: RunTimeRules): CodeFor {
  const { publicPath } = compilation.compiler.webpack.RuntimeGlobals;
  const chunks = groups.flatMap(group => group.chunks);
  const inNeed = new Set(chunks.flatMap(({ chunk, modules }) => (modules.some(needsScript) ? [chunk] : [])));
  const text = lateUrls.inScript(runTime, () => publicPath);
  const code = { text, needs: text.includes(publicPath) ? [publicPath] : [] };
  return runtime => ([...runtime.getAllReferencedChunks()].some(chunk => inNeed.has(chunk)) ? code : undefined);
}
