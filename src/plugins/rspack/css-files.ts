import type { Asset, Chunk, Compilation, sources } from 'webpack';
import type { Sheet } from '../../stylesheet/index.js';
import { tell } from '../shared/webpack/extraction.js';
import { withoutQuery, withSheet } from '../shared/webpack/sheet-source.js';
import { MARKER_TEXT } from './markers.js';

const LOST =
  'Rspack made no CSS file for some of the rules, so they would be lost. This version of Rspack may be too new for burin, or another plugin removed the file.';
const STALE_NAME =
  "Under Rspack, a [contenthash] covers burin's rules only with `optimization.realContentHash: true`. Set it, or browsers may keep old CSS.";

/** Takes the markers out of every CSS file, and appends each chunk's sheet to its file. Returns the chunks that have one. */
export function writeSheets(compilation: Compilation, sheets: Map<Chunk, Sheet>, isHot: boolean): Set<Chunk> {
  const marked = new Set<Chunk>();
  const unwritten = new Set([...sheets].flatMap(([chunk, { css, imports }]) => (css || imports ? chunk : [])));
  let isHashed = false;
  for (const chunk of compilation.chunks) {
    for (const name of chunk.files) {
      const asset = /\.[cm]?js$/.test(withoutQuery(name)) ? undefined : compilation.getAsset(name);
      const own = asset && withoutMarkers(compilation, asset);
      if (!own) continue;
      marked.add(chunk);
      const sheet = unwritten.delete(chunk) ? sheets.get(chunk) : undefined;
      isHashed ||= !!sheet && !!asset.info.contenthash?.length;
      if (sheet) compilation.updateAsset(name, withSheet(compilation, name, own, sheet));
      // The runtime asks for a lazy chunk's file whatever it holds, and a hot update may fill any.
      else if (own.size() > 0 || isHot || !chunk.isOnlyInitial()) compilation.updateAsset(name, own);
      else compilation.deleteAsset(name);
    }
  }
  if (unwritten.size > 0) tell(compilation, 'errors', LOST);
  if (isHashed && !compilation.options.optimization.realContentHash) tell(compilation, 'warnings', STALE_NAME);
  return marked;
}

function withoutMarkers({ compiler }: Compilation, { source }: Asset): sources.Source | undefined {
  const markers = [...source.source().toString().matchAll(MARKER_TEXT)];
  if (markers.length === 0) return undefined;
  const own = new compiler.webpack.sources.ReplaceSource(source);
  for (const { index, 0: text } of markers) own.replace(index, index + text.length - 1, '');
  return own;
}
