import type { Node } from '@babel/types';
import { staticName, unwrap } from '../modules/index.js';

const PROPERTY = /^-*[a-z][\w-]*$/i;

/**
 * A style object as far as its text shows it, with a placeholder for each value. Undefined if a key is computed, or a
 * block is spread or written elsewhere. The keys of the first `blockLevels` levels hold blocks whatever they are called.
 */
export function sketchOf(expression: Node, blockLevels: number): object | undefined {
  const node = unwrap(expression);
  if (node.type !== 'ObjectExpression') return undefined;
  const style: Record<string, unknown> = Object.create(null);
  for (const item of node.properties) {
    const key = item.type === 'SpreadElement' ? undefined : staticName(item.key, item.computed);
    if (key === undefined) return undefined;
    if (blockLevels <= 0 && PROPERTY.test(key)) style[key] = 'unknown';
    else if (!(style[key] = item.type === 'ObjectProperty' && sketchOf(item.value, blockLevels - 1))) return undefined;
  }
  return style;
}
