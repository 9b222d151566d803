import type { Node, TemplateLiteral } from '@babel/types';
import unitless from '@emotion/unitless';
import { hyphenate } from '../../compiler/declaration.js';
import { isFunction, unwrap } from '../../modules/index.js';
import type { CallContext } from '../kind.js';
import { piecesOf } from './escapes.js';
import { checkPlace, type Variable } from './functions.js';
import { placesIn, withPlainSpaces } from './places.js';

/** How a styled component describes itself. Linaria's runtime uses the same shape. */
interface Styled {
  __wyw_meta: { className: string; extends?: unknown };
}

export const isStyled = (value: unknown): value is Styled => !!(Object(value) as Partial<Styled>).__wyw_meta;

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

/** Stands for a function until its place is known. */
const HOLE = '_';
const WORD_CHARACTER = /[\w#.%+\u0080-\uffff-]/;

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

/** Why a value that is no function can't be interpolated. */
function refuse(node: Node, value: unknown, context: CallContext): void {
  const shown = typeof value === 'object' && value ? 'an object with a value that is no CSS' : `\`${String(value)}\``;
  const hint = "Give a string, a finite number or a style object. For nothing, write ''.";
  context.fail(node, 'bad-interpolation', `This interpolation is ${shown}.`, hint);
}

/** `values` are those of the expressions that need one. Without `variablePrefix`, a function is an error. */
export function interpolate(
  { quasis, expressions }: TemplateLiteral,
  values: unknown[],
  context: CallContext,
  variablePrefix?: string,
): Interpolated | undefined {
  const spans: Span[] = [];
  const functions = new Map<number, Node>();
  let [css, next, isValid] = ['', 0, true];
  const append = (text: string, source: number, isText: boolean): void => {
    spans.push({ from: css.length, source, isText });
    css += text;
  };

  quasis.forEach(({ start, end }, index) => {
    for (const [text, offset] of piecesOf(context.file.text.slice(start!, end!))) append(text, start! + offset, true);
    const node = expressions[index] as Node | undefined;
    if (!node) return;
    const value = needsValue(node) ? values[next++] : needsValue;
    let text = cssOf(value);
    if (typeof value === 'function' && variablePrefix) {
      functions.set(css.length, node);
      text = HOLE;
    } else if (typeof value === 'function') {
      const hint = 'Call it, or use `styled` for a value that comes from props.';
      context.fail(node, 'function-in-css', "A function can't be interpolated into `css`.", hint);
    } else if (text === undefined) refuse(node, value, context);
    isValid &&= text !== undefined;
    append(text ?? '', node.start!, false);
  });
  if (!isValid) return undefined;

  css = withPlainSpaces(css);
  let sources: Uint32Array | undefined;
  const sourceOf = (offset: number): number => (sources ??= sourcesOf(spans, css.length))[Math.min(offset, css.length)];
  const template = { css, variables: [], sourceOf };
  return functions.size > 0 ? withVariables(template, functions, variablePrefix!, context) : template;
}

/** Puts a `var()` in place of each word that has a function in it, because CSS joins nothing to a `var()`. */
function withVariables(
  { css, sourceOf }: Interpolated,
  functions: Map<number, Node>,
  prefix: string,
  context: CallContext,
): Interpolated | undefined {
  const offsets = [...functions.keys()];
  const places = placesIn(css, offsets);
  const allowed = offsets.map((offset, index) => checkPlace(functions.get(offset)!, places[index].kind, context));
  if (allowed.includes(false)) return undefined;

  const variables: Variable[] = [];
  const spans: Span[] = [];
  let [output, copied] = ['', 0];
  const append = (text: string, source: number, isText: boolean): void => {
    spans.push({ from: output.length, source, isText });
    output += text;
  };
  offsets.forEach((offset, index) => {
    if (offset < copied || places[index].kind === 'comment') return;
    let [start, end] = [offset, offset];
    while (WORD_CHARACTER.test(css[start - 1] ?? '')) start--;
    while (WORD_CHARACTER.test(css[end] ?? '')) end++;
    const parts: Variable['parts'] = [];
    let from = start;
    for (let at = start; at < end; at++) {
      if (!functions.has(at)) continue;
      if (at > from) parts.push(css.slice(from, at));
      parts.push(functions.get(at)!);
      from = at + 1;
    }
    const name = `${prefix}-${variables.length}`;
    variables.push({ name, property: places[index].property!, parts, unit: css.slice(from, end) });
    append(css.slice(copied, start), copied, true);
    append(`var(--${name})`, offset, false);
    copied = end;
  });
  append(css.slice(copied), copied, true);
  let before: Uint32Array | undefined;
  return {
    css: output,
    variables,
    sourceOf: offset => sourceOf((before ??= sourcesOf(spans, output.length))[Math.min(offset, output.length)]),
  };
}

/** For each offset in the CSS, and for its end, the offset in what it was made from. */
function sourcesOf(spans: Span[], length: number): Uint32Array {
  const sources = new Uint32Array(length + 1);
  spans.forEach(({ from, source, isText }, index) => {
    const end = spans[index + 1]?.from ?? length + 1;
    for (let offset = from; offset < end; offset++) sources[offset] = isText ? source + offset - from : source;
  });
  return sources;
}
