import type { Report } from './problem.js';
import type { StylePath } from './rule.js';
import { isSafeKey, topLevel } from './syntax.js';

export type AtRule = 'container' | 'media' | 'layer' | 'supports' | 'scope' | 'starting-style';

/** An at-rule and its condition, or a selector without its leading `&`. */
type Nesting = [kind: AtRule | 'selector', text: string];

export function isSelector(key: string): boolean {
  return /^[:[>&.]/.test(key);
}

export function readNesting(key: string, inScope: unknown, path: StylePath, report: Report): Nesting | undefined {
  if (!isSafeKey(key)) return report('unsafe-key', path);
  if (isSelector(key)) return ['selector', key.replace(/^&/, '')];

  const match = /^@(container|media|layer|supports|scope|starting-style(?= *$))([^]*)/.exec(key);
  if (!match) return report('unknown-key', path);
  const condition = match[2].trim();
  if (match[1] === 'scope' && (inScope || !condition.startsWith('to '))) return report('bad-scope', path);
  return [match[1] as AtRule, condition];
}

/** Starts each selector of a list with `&`. A comma inside brackets or quotes gets `afterInnerComma` instead. */
export function attachToParent(selector: string, afterInnerComma = ''): string {
  const top = topLevel(selector);
  return selector
    .replace(/,( *[^ &])/g, (_, next, at) => `,${top[at] === ',' ? '&' : afterInnerComma}${next}`)
    .replace(/^&?/, '&');
}
