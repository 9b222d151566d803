import type MagicString from 'magic-string';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** The map of an edited file, leading on through the map that the file came with, if it had one. */
export function sourceMapOf(output: MagicString, file: string, incoming?: object | string | null): SourceMap {
  const map = { ...output.generateMap({ source: file, includeContent: true, hires: 'boundary' }) };
  if (!incoming) return map as SourceMap;
  const remapping = require('@jridgewell/remapping') as (maps: unknown[], load: () => null) => SourceMap;
  return { ...remapping([map, incoming], () => null) };
}
