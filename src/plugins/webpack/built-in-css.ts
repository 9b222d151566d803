import { createHash } from 'node:crypto';
import type { Chunk, Compilation } from 'webpack';
import type { Sheet } from '../../stylesheet/index.js';
import { NAME, tell } from '../shared/webpack/extraction.js';
import { runtimeModule } from '../shared/webpack/runtime-module.js';
import { withSheet } from '../shared/webpack/sheet-source.js';

const LOST =
  "webpack's built-in CSS support made no file for a chunk, so its rules would be lost. Give the app's CSS to css-loader and mini-css-extract-plugin's loader.";

/** Whether webpack itself writes a CSS file for the chunk. */
export const hasBuiltInCss = ({ chunkGraph }: Compilation, chunk: Chunk): boolean =>
  ['css', 'css-import'].some(type => chunkGraph.getChunkModulesIterableBySourceType(chunk, type));

/** Ends those files with their chunks' sheets. A second file would clash in name, or load in no set order. */
export function appendToBuiltInCss(compilation: Compilation, sheets: Map<Chunk, Sheet>, isHot: boolean): void {
  const afterWebpack = { name: NAME, stage: 1 };
  const textOf = ({ imports, css }: Sheet): string => imports + css;
  // A hot update reloads the CSS of chunks with a changed module, and an edit in one chunk can change another's sheet.
  compilation.hooks.additionalChunkRuntimeRequirements.tap(NAME, chunk => {
    if (!isHot || !sheets.has(chunk)) return;
    const digest = createHash('sha256').update(textOf(sheets.get(chunk)!));
    compilation.addRuntimeModule(chunk, runtimeModule(compilation, 'burin sheet', `// ${digest.digest('hex')}`));
  });
  compilation.hooks.chunkHash.tap(NAME, (chunk, hash) => {
    if (sheets.has(chunk)) hash.update(textOf(sheets.get(chunk)!));
  });
  compilation.hooks.contentHash.tap(afterWebpack, chunk => {
    const own = chunk.contentHash.css;
    if (!own || !sheets.has(chunk)) return;
    const hash = createHash('sha512').update(own + textOf(sheets.get(chunk)!));
    chunk.contentHash.css = hash.digest('hex').slice(0, own.length);
  });
  compilation.hooks.renderManifest.tap(afterWebpack, (files, { chunk }) => {
    const sheet = sheets.get(chunk);
    if (!sheet) return files;
    const own = files.find(({ identifier }) => identifier === `css${chunk.id}`);
    if (!own) return (tell(compilation, 'errors', LOST), files);
    const name =
      'filename' in own ? own.filename : compilation.getPath(own.filenameTemplate as string, own.pathOptions as never);
    const { render } = own;
    own.render = () => withSheet(compilation, name, render(), sheet);
    return files;
  });
}
