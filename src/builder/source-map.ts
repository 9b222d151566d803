import type MagicString from 'magic-string';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** As it would come back from the cache. */
const plain = (map: object): SourceMap =>
  Object.fromEntries(Object.entries(map).filter(([, value]) => value !== undefined)) as never;

/** The map of an edited file, leading on through the map that the file came with, if it had one. */
export function sourceMapOf(output: MagicString, file: string, incoming?: object | string | null): SourceMap {
  const map = plain(output.generateMap({ source: file, includeContent: true, hires: 'boundary' }));
  if (!incoming) return map;
  const remapping = require('@jridgewell/remapping') as (maps: unknown[], load: () => null) => SourceMap;
  return plain(remapping([map, incoming], () => null));
}
