import type { AtRule, Container, Declaration, Node } from 'postcss';
import { withPrefixes } from '../../compiler/prefixes.js';

interface FlatRule {
  css: string;
  /** Where in the template's CSS it starts. */
  offset: number;
}

export class TemplateSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const GROUPING = /^(media|supports|container|layer|scope|starting-style)$/;
const KEYFRAMES = /^(-\w+-)?keyframes$/;
const GLOBAL = /:global\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g;
const TEXT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/.source;
const LINE_COMMENT = new RegExp(`${TEXT}|/\\*[^]*?\\*/|url\\([^)'"]*\\)|//.*`, 'g');
const PARENT = new RegExp(`${TEXT}|\\\\.|&`, 'g');
const ANIMATION_VALUE = /(?<=animation(?:-name)?\s*:)[^;{}]*(?=[;}]|$)/g;
/** PostCSS takes a colon in a value for a missed semicolon. */
const MASKED_GLOBAL = '\0global(';

function parse(css: string): Container {
  const postcss = require('postcss') as typeof import('postcss').default;
  // Both edits keep every offset.
  const readable = css
    .replace(LINE_COMMENT, token => (token.startsWith('//') ? ' '.repeat(token.length) : token))
    .replace(ANIMATION_VALUE, value => value.replaceAll(':global(', MASKED_GLOBAL));
  try {
    return postcss.parse(readable);
  } catch (error) {
    const { reason, line = 1, column = 1 } = error as import('postcss').CssSyntaxError;
    const lineStart = css.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    throw new TemplateSyntaxError(reason, lineStart + column - 1);
  }
}

/** `:global(a, b) c` is two selectors, unless the list is inside another pseudo-class. */
function splitGlobalLists(selector: string): string[] {
  const { list } = require('postcss') as typeof import('postcss').default;
  for (const { 0: whole, 1: inner, index } of selector.matchAll(GLOBAL)) {
    const [before, after] = [selector.slice(0, index), selector.slice(index + whole.length)];
    const items = list.comma(inner);
    if (items.length > 1 && before.split('(').length === before.split(')').length) {
      return items.flatMap(item => splitGlobalLists(`${before}:global(${item})${after}`));
    }
  }
  return [selector];
}

/** As in Sass. An empty parent, inside `:global()`, scopes nothing. */
function nest(parent: string, selector: string): string {
  const unscoped = selector.replace(GLOBAL, '$1');
  const joined = unscoped.replace(PARENT, token => (token === '&' ? parent : token));
  if (joined !== unscoped || selector.startsWith(':global(')) return joined.trim();
  return `${parent} ${unscoped}`.trim();
}

/** Turns a template's nested CSS into flat rules, in the order in which they are written. */
export function flatten(css: string, selector: string, className: string): FlatRule[] {
  const root = parse(css);
  const rules: FlatRule[] = [];
  const renamed = new Map<string, string>();
  const isInGlobal = (node: Node | undefined): boolean =>
    !!node && ((node as { selector?: string }).selector === ':global()' || isInGlobal(node.parent as Node | undefined));
  root.walkAtRules(KEYFRAMES, rule => {
    if (!rule.params.startsWith(':global(') && !isInGlobal(rule))
      renamed.set(rule.params, `${rule.params}-${className}`);
  });
  const rename = (value: string): string =>
    value.replace(/:global\([^)]*\)|[\w-]+(?![\w(-])/g, word => renamed.get(word) ?? word.replace(GLOBAL, '$1'));

  function declarationsOf({ nodes = [] }: Container): string {
    const print = ({ prop, value: masked, important }: Declaration): string => {
      const value = masked.replaceAll(MASKED_GLOBAL, ':global(');
      const text = /^(-\w+-)?animation(-name)?$/.test(prop) ? rename(value) : value;
      return withPrefixes(prop, text.replace(/\s*\n\s*/g, ' ').trim() + (important ? '!important' : ''));
    };
    return nodes.map(node => (node.type === 'decl' ? print(node) : '')).join('');
  }

  const headOf = ({ name, params }: AtRule): string =>
    `@${name} ${KEYFRAMES.test(name) ? rename(params) : params.replace(/\s+/g, ' ')}`.trim();

  /** An at-rule that selectors don't reach into, such as `@keyframes` or `@font-face`. */
  function verbatim(node: Container): string {
    const head = node.type === 'atrule' ? headOf(node as AtRule) : (node as Container & { selector: string }).selector;
    if (!node.nodes) return `${head};`;
    const inner = node.nodes.map(child => (child.type === 'rule' || child.type === 'atrule' ? verbatim(child) : ''));
    return `${head}{${declarationsOf(node)}${inner.join('')}}`;
  }

  function walk(container: Container, selectors: string[], around: string[]): void {
    const add = (text: string, node: Node): void =>
      void rules.push({
        css: around.reduceRight((inner, head) => `${head}{${inner}}`, text),
        offset: node.source!.start!.offset,
      });
    const first = container.nodes?.find(({ type }) => type === 'decl');
    if (first && selectors.includes('')) {
      throw new TemplateSyntaxError('A declaration inside :global() needs a selector', first.source!.start!.offset);
    }
    if (first) add(`${selectors.join(',')}{${declarationsOf(container)}}`, first);

    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') {
        const own = node.selectors.flatMap(item => splitGlobalLists(item.replace(/\s*\n\s*/g, ' ')));
        walk(node, [...new Set(selectors.flatMap(parent => own.map(item => nest(parent, item))))], around);
      } else if (node.type === 'atrule') {
        if (GROUPING.test(node.name) && node.nodes) walk(node, selectors, [...around, headOf(node)]);
        else add(verbatim(node), node);
      }
    }
  }

  walk(root, [selector], []);
  return rules;
}
