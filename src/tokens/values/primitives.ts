import { isFields } from '../tree.js';
import { fieldsOf, mismatch, type Writer } from './mismatch.js';

export const NUMERIC = /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/;

export const plain: Writer = data => {
  if (typeof data === 'string') return data.trim();
  if (typeof data === 'boolean' || Number.isFinite(data)) return String(data);
  mismatch(data, 'text or a number, or a `$type` that says what it is');
};

export const cubicBezier: Writer = data => {
  if (typeof data === 'string') return plain(data);
  if (!Array.isArray(data) || data.length !== 4 || !data.every(n => NUMERIC.test(String(n))))
    mismatch(data, 'four numbers');
  return `cubic-bezier(${data.join(', ')})`;
};

/** CSS can't set a border's dashes, so the format allows `dashed` in their place. */
export const strokeStyle: Writer = data => {
  if (!isFields(data)) return plain(data);
  fieldsOf(data, ['dashArray'], ['lineCap']);
  return 'dashed';
};
