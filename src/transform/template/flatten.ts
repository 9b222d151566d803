import type { AtRule, ChildNode, Container, Declaration, Node } from 'postcss';
import { withPrefixes } from '../../compiler/prefixes.js';
import { roleOf, SCOPE_ROOT, scopeHead } from './at-rules.js';

interface FlatRule {
  css: string;
  /** Where in the template's CSS it starts. */
  offset: number;
  /** It defines something for the whole page, as `@font-face` does. */
  isShared?: boolean;
  /** For an `@import`, what follows the keyword, and the at-rules around it. */
  imports?: { params: string; around: string[] };
}

export class TemplateSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const KEYFRAMES = /^(-\w+-)?keyframes$/i;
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
  if (parent === SCOPE_ROOT && /:scope(?![\w-])/i.test(unscoped)) return joined.trim();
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

  function declaration({ prop, value: masked, important }: Declaration): string {
    const value = masked.replaceAll(MASKED_GLOBAL, ':global(');
    const text = /^(-\w+-)?animation(-name)?$/.test(prop) ? rename(value) : value;
    return withPrefixes(prop, text.replace(/\s*\n\s*/g, ' ').trim() + (important ? '!important' : ''));
  }

  const headOf = ({ name, params }: AtRule): string =>
    `@${name.toLowerCase()} ${KEYFRAMES.test(name) ? rename(params) : params.replace(/\s+/g, ' ')}`.trim();

  /** For what selectors don't reach into, such as `@keyframes` or `@font-face`. */
  function verbatim(node: ChildNode): string {
    if (node.type === 'comment') return '';
    if (node.type === 'decl') return declaration(node);
    const head = node.type === 'atrule' ? headOf(node) : node.selector;
    return node.nodes ? `${head}{${node.nodes.map(verbatim).join('')}}` : `${head};`;
  }

  function walk(container: Container, selectors: string[], around: string[]): void {
    const add = (text: string, node: Node, more?: Partial<FlatRule>): void =>
      void rules.push({
        css: around.reduceRight((inner, head) => `${head}{${inner}}`, text),
        offset: node.source!.start!.offset,
        ...more,
      });
    const isUnscoped = selectors.includes('');
    const nested = (list: string[]): string[] => {
      const own = list.flatMap(item => splitGlobalLists(item.replace(/\s*\n\s*/g, ' ')));
      return [...new Set(selectors.flatMap(parent => own.map(item => nest(parent, item))))];
    };
    const body = (container.nodes ?? []).filter(
      node => node.type === 'decl' || (node.type === 'atrule' && roleOf(node, isUnscoped) === 'declaration'),
    );
    const [first] = body;
    if (first && isUnscoped) {
      throw new TemplateSyntaxError('A declaration inside :global() needs a selector', first.source!.start!.offset);
    }
    if (first) add(`${selectors.join(',')}{${body.map(verbatim).join('')}}`, first);

    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') walk(node, nested(node.selectors), around);
      if (node.type !== 'atrule') continue;
      const role = roleOf(node, isUnscoped);
      if (role === 'group') walk(node, selectors, [...around, headOf(node)]);
      else if (role === 'scope') walk(node, [SCOPE_ROOT], [...around, scopeHead(node.params, nested)]);
      else if (role === 'import') add('', node, { isShared: true, imports: { params: node.params, around } });
      else if (role === 'definition') add(verbatim(node), node, { isShared: !KEYFRAMES.test(node.name) });
    }
  }

  walk(root, [selector], []);
  return rules;
}
