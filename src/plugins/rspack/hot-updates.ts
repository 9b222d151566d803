import type { Chunk, Compilation } from 'webpack';
import type { Sheet } from '../../stylesheet/index.js';

type ChunkId = string | number;

interface Manifest {
  /** The chunks whose extracted CSS changed, and those that lost it. */
  miniCss?: { c?: ChunkId[]; r?: ChunkId[] };
}

/** Rspack reloads the CSS of chunks whose markers changed, but an edit in one chunk can change the sheet of another. */
export class HotUpdates {
  private previous = new Map<ChunkId, string>();

  /** Lists each sheet that differs from the last build's in the manifests of this build's hot update. */
  announce(compilation: Compilation, sheets: Map<Chunk, Sheet>, files: Set<Chunk>): void {
    const textOf = (sheet?: Sheet): string => (sheet ? sheet.imports + sheet.css : '');
    const current = new Map([...files].map(chunk => [chunk.id!, textOf(sheets.get(chunk))]));
    const changed = [...current].flatMap(([id, text]) => (text === this.previous.get(id) ? [] : id));
    this.previous = current;
    if (changed.length === 0) return;

    for (const { name, source, info } of compilation.getAssets()) {
      if (!info.hotModuleReplacement) continue;
      // With `output.module`, a manifest is a module that exports the JSON.
      const [, before, json, after] = /^(export default |)(\{"c":.*\})(;?\s*)$/s.exec(source.source().toString()) ?? [];
      if (!json) continue;
      const manifest = JSON.parse(json) as Manifest;
      manifest.miniCss = { ...manifest.miniCss, c: [...new Set([...(manifest.miniCss?.c ?? []), ...changed])] };
      compilation.updateAsset(
        name,
        new compilation.compiler.webpack.sources.RawSource(before + JSON.stringify(manifest) + after),
      );
    }
  }
}
