import type { Splice } from '../transform/print.js';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

interface Script {
  file: string;
  text: string;
  map?: object | string | null;
}

/** As it would come back from the cache. */
const plain = (map: object): SourceMap =>
  Object.fromEntries(Object.entries(map).filter(([, value]) => value !== undefined)) as never;

/** The map of an edited file, leading on through the map that the file came with, if it had one. */
function sourceMapOf({ file, text, map: incoming }: Script, splices: Splice[]): SourceMap {
  const output = new (require('magic-string') as typeof import('magic-string').default)(text);
  for (const { start, end, code } of splices) {
    if (start < end) output.update(start, end, code);
    else output.appendLeft(start, code);
  }
  const map = plain(output.generateMap({ source: file, includeContent: true, hires: 'boundary' }));
  if (!incoming) return map;
  const remapping = require('@jridgewell/remapping') as (maps: unknown[], load: () => null) => SourceMap;
  return plain(remapping([map, incoming], () => null));
}

/** Edits a script. The splices are in the order of the text. */
export function spliced(script: Script, splices: Splice[], isMapped = false): { text: string; map?: SourceMap } {
  let [text, copied] = ['', 0];
  for (const { start, end, code } of splices) [text, copied] = [text + script.text.slice(copied, start) + code, end];
  return { text: text + script.text.slice(copied), map: isMapped ? sourceMapOf(script, splices) : undefined };
}
