import type { Chunk, Compilation } from 'webpack';
import { OUTPUT_FOLDER } from '../../../../loader/hand-over.js';
import type { ChunkGraph } from '../../../builder/index.js';
import { needsScript, scriptFor, type RunTimeRules } from '../../../stylesheet/index.js';
import type { CodeFor } from './runtime-module.js';

/** The script, for each runtime that can load a call left for run time, or a renderer for another document. */
export function scriptCode(compilation: Compilation, { groups }: ChunkGraph<Chunk>, runTime: RunTimeRules): CodeFor {
  const { publicPath } = compilation.compiler.webpack.RuntimeGlobals;
  const chunks = groups.flatMap(group => group.chunks);
  const inNeed = new Set(chunks.flatMap(({ chunk, modules }) => (modules.some(needsScript) ? [chunk] : [])));
  // A URL only ever stands inside one of the script's JSON strings.
  const parts = scriptFor(runTime).split(OUTPUT_FOLDER);
  const code = { text: parts.join(`" + ${publicPath} + "`), needs: parts.length > 1 ? [publicPath] : [] };
  return runtime => ([...runtime.getAllReferencedChunks()].some(chunk => inNeed.has(chunk)) ? code : undefined);
}
