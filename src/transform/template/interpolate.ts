import type { Node, TemplateLiteral } from '@babel/types';
import unitless from '@emotion/unitless';
import { isFunction, unwrap } from '../../../evaluators/index.js';
import { hyphenate } from '../../compiler/declaration.js';
import type { CallContext } from '../kind.js';

/** How a styled component describes itself. Linaria's runtime uses the same shape. */
interface Styled {
  __wyw_meta: { className: string; extends?: unknown };
}

export const isStyled = (value: unknown): value is Styled => !!(Object(value) as Partial<Styled>).__wyw_meta;

/** A function interpolation, which becomes a custom property. */
export interface Variable {
  name: string;
  node: Node;
  unit: string;
}

interface Interpolated {
  css: string;
  variables: Variable[];
  /** The offset in the file that gave an offset in `css`. */
  sourceOf(offset: number): number;
}

/** A piece of the CSS, and where the file has its text or its expression. */
interface Span {
  from: number;
  source: number;
  isText: boolean;
}

const UNIT =
  /^(%|(r?(em|ex|ch|lh)|[sld]?v(w|h|min|max|i|b)|cq(w|h|i|b|min|max)|px|cm|mm|in|pt|pc|q|fr|deg|g?rad|turn|m?s|k?hz|dp(i|cm|px))(?![\w-]))/i;

const unprefixed = (key: string): string => hyphenate(key).replace(/^-(webkit|moz|ms|o)-/, '');
const UNITLESS = new Set(Object.keys(unitless).map(unprefixed));

/** A function that is written in place is never evaluated: it runs in the browser. */
export const needsValue = (expression: Node): boolean => !isFunction(unwrap(expression));

/** Undefined if something in the value can't be CSS. */
function cssOf(value: unknown): string | undefined {
  if (typeof value === 'string' || Number.isFinite(value)) return String(value);
  if (isStyled(value)) return `.${value.__wyw_meta.className}`;
  if (typeof value !== 'object' || value === null) return undefined;
  const parts = Array.isArray(value)
    ? value.map(cssOf)
    : Object.entries(value).map(([key, item]) => entryOf(key, item));
  return parts.includes(undefined) ? undefined : parts.join(' ');
}

function entryOf(key: string, value: unknown): string | undefined {
  if (value === undefined || value === null || value === false || value === '') return '';
  if (Array.isArray(value)) return cssOf(value.map(item => ({ [key]: item })));
  const text = cssOf(value);
  if (text === undefined) return undefined;
  if (typeof value === 'object') return `${key} { ${text} }`;
  const isLength = typeof value === 'number' && value !== 0 && !key.startsWith('--') && !UNITLESS.has(unprefixed(key));
  return `${hyphenate(key)}: ${text}${isLength ? 'px' : ''};`;
}

/** `values` are those of the expressions that need one. Without `variablePrefix`, a function is an error. */
export function interpolate(
  { quasis, expressions }: TemplateLiteral,
  values: unknown[],
  context: CallContext,
  variablePrefix?: string,
): Interpolated | undefined {
  const spans: Span[] = [];
  const variables: Variable[] = [];
  const pending = [...values];
  let [css, skipped, isValid] = ['', 0, true];
  const append = (text: string, source: number, isText: boolean): void => {
    spans.push({ from: css.length, source, isText });
    css += text;
  };
  const textOf = (index: number): string => quasis[index].value.cooked ?? quasis[index].value.raw;

  quasis.forEach((quasi, index) => {
    append(textOf(index).slice(skipped), quasi.start! + skipped, true);
    skipped = 0;
    const node = expressions[index] as Node | undefined;
    if (!node) return;
    const value = needsValue(node) ? pending.shift() : needsValue;
    let text = cssOf(value);
    if (typeof value === 'function' && variablePrefix) {
      const unit = UNIT.exec(textOf(index + 1))?.[0] ?? '';
      variables.push({ name: `${variablePrefix}-${variables.length}`, node, unit });
      [text, skipped] = [`var(--${variables.at(-1)!.name})`, unit.length];
    } else if (typeof value === 'function') {
      const hint = 'Call it, or use `styled` for a value that comes from props.';
      context.fail(node, 'function-in-css', "A function can't be interpolated into `css`.", hint);
    } else if (text === undefined) {
      const shown =
        typeof value === 'object' && value ? 'an object with a value that is no CSS' : `\`${String(value)}\``;
      const hint = "Give a string, a finite number or a style object. For nothing, write ''.";
      context.fail(node, 'bad-interpolation', `This interpolation is ${shown}.`, hint);
    }
    isValid &&= text !== undefined;
    append(text ?? '', node.start!, false);
  });

  let sources: Uint32Array | undefined;
  const sourceOf = (offset: number): number =>
    (sources ??= sourcesOf(spans, css.length, context.file.text))[Math.min(offset, css.length)];
  return isValid ? { css, variables, sourceOf } : undefined;
}

/** For each offset in the CSS, and for its end, the offset in the file. */
function sourcesOf(spans: Span[], length: number, text: string): Uint32Array {
  const sources = new Uint32Array(length + 1);
  // In the file, a line end may be CRLF and a character may be escaped.
  const pair = /\r\n|\\[\\`$]/y;
  spans.forEach(({ from, source, isText }, index) => {
    const end = spans[index + 1]?.from ?? length + 1;
    for (let offset = from, position = source; offset < end; offset++) {
      sources[offset] = pair.lastIndex = position;
      if (isText) position += pair.test(text) ? 2 : 1;
    }
  });
  return sources;
}
