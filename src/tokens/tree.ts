import type { Place } from '../diagnostics/index.js';

export type Data = string | number | boolean | null | Data[] | Fields;
export interface Fields {
  [key: string]: Data | undefined;
}

/** Parsed data that keeps its keys' order and position. A mapping has `children`, and anything else has `data`. */
export interface Tree {
  place: Place;
  children?: Map<string, Tree>;
  data?: Data;
  /** A list's items, with their positions. */
  items?: Tree[];
}

export const listOf = (place: Place, items: Tree[]): Tree => ({ place, items, data: items.map(dataOf) });

/** The keys that a JSON pointer, less its `#`, goes through. */
export const keysOf = (pointer: string): string[] =>
  (pointer.match(/[^/]+/g) ?? []).map(key => key.replaceAll('~1', '/').replaceAll('~0', '~'));

export const isFields = (data: Data | undefined): data is Fields =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

export function dataOf({ children, data = null }: Tree): Data {
  return children ? Object.fromEntries([...children].map(([key, child]) => [key, dataOf(child)])) : data;
}
