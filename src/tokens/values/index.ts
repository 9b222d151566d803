import { reject, type Token } from '../token.js';
import { isFields } from '../tree.js';
import { color } from './color.js';
import { border, gradient, shadow, transition, typography } from './composites.js';
import { Mismatch, type Writer } from './mismatch.js';
import { cubicBezier, dimension, duration, fontFamily, fontWeight, plain, strokeStyle } from './primitives.js';
import { findSpill } from './spill.js';

const SIMPLE = { color, cubicBezier, dimension, duration, fontFamily, fontWeight, strokeStyle };
const COMPOSITE = { border, gradient, shadow, transition, typography };
const WRITERS = new Map<string | undefined, Writer>(Object.entries({ ...SIMPLE, ...COMPOSITE }));

const untyped: Writer = data => {
  if (isFields(data) && 'colorSpace' in data) return color(data);
  return isFields(data) && 'unit' in data ? dimension(data) : plain(data);
};

function write(token: Token): string {
  try {
    return (WRITERS.get(token.type) ?? untyped)(token.value);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const found = typeof error.found === 'number' ? error.found : JSON.stringify(error.found ?? null);
    const reason = `has ${found}, which burin can't read in a ${token.type ?? 'plain'} token.`;
    reject('token-value', token, reason, `Write ${error.expected}.`);
  }
}

/** The CSS for a token whose aliases are resolved. It is sure to stay within one declaration. */
export function cssValue(token: Token): string {
  const css = write(token).replace(/ *[\t\n\r][\t\n\r ]*/g, ' ');
  if (css === '') reject('token-value', token, 'has an empty value.', 'Give it a value, or remove it.');
  const spill = findSpill(css);
  if (spill !== undefined) {
    const reason = `has ${JSON.stringify(spill)} in its value, which could spill out of its CSS declaration.`;
    reject('token-value', token, reason, 'Write one CSS value, with its quotes and brackets closed.');
  }
  return css;
}
