import type { Place } from '../../evaluators/index.js';

export type Data = string | number | boolean | null | Data[] | Fields;
export interface Fields {
  [key: string]: Data | undefined;
}

/** Parsed data that keeps its keys' order and position. A mapping has `children`, and anything else has `data`. */
export interface Tree {
  place: Place;
  children?: Map<string, Tree>;
  data?: Data;
}

export const isFields = (data: Data | undefined): data is Fields =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

export function dataOf({ children, data = null }: Tree): Data {
  return children ? Object.fromEntries([...children].map(([key, child]) => [key, dataOf(child)])) : data;
}
