import { compile, tokenize } from 'stylis';
import { restoreSemicolons } from './declaration.js';
import { prefixedSelectors, withPrefixes } from './prefixes.js';

/** A stylis element. Only rules and at-rules have arrays in `props` and `children`. */
export interface CssNode {
  type: string;
  value: string;
  props: string[];
  children: CssNode[];
}

/** Parses and minifies nested CSS. In the result, only at-rules still contain rules. */
export const parse = compile as unknown as (source: string) => CssNode[];

export function isGroupingRule(node: CssNode): boolean {
  return /^@(container|media|layer|supports|starting-style)$/.test(node.type);
}

/** Turns `.a:global(body)` into `body .a`. */
function hoistGlobals(selector: string): string[] {
  const tokens = tokenize(selector);
  const at = tokens.findIndex((token, i) => token === ':' && tokens[i + 1] === 'global' && tokens[i + 2]?.[0] === '(');
  if (at < 0) return [selector];

  const inner = tokens.splice(at, 3)[2].slice(1, -1);
  const list = parse(inner + '{}')[0]?.props;
  return (list?.[1] ? list : [inner]).flatMap(ancestor => hoistGlobals(`${ancestor} ${tokens.join('')}`));
}

/** The minified rules that one node stands for: none if it is empty, several if its selector needs prefixes. */
export function print(node: CssNode, prefix = true): string[] {
  const { type, value } = node;
  if (type === 'comm') return [];
  if (type === 'decl') {
    const colon = value.indexOf(':');
    return [restoreSemicolons(prefix ? withPrefixes(value.slice(0, colon), value.slice(colon + 1, -1)) : value)];
  }
  if (/^@(import|namespace|layer)[^]*;$/.test(value)) return [value];

  let body = '';
  for (const child of node.children) body += print(child, prefix).join('');
  if (!body && type !== '@keyframes') return [];
  if (type !== 'rule') return [`${value}{${body}}`];

  const written = node.props.join();
  if (written && !/:(global|plac|read-)/.test(written)) return [`${written}{${body}}`];
  const selectors = node.props.flatMap(hoistGlobals);
  return [...selectors.flatMap(prefixedSelectors), selectors.join()].filter(Boolean).map(head => `${head}{${body}}`);
}
