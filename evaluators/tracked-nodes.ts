import type { PluginObj } from '@babel/core';
import type * as t from '@babel/types';
import type { Span } from '../src/modules/index.js';

/*
 * Follows expressions through a user's Babel plugins, which may move, copy, drop or replace them. Each goes in as the
 * argument of a numbered call, and the calls are blanked out of what comes back.
 */

const MARK = '$burinTracked';

export function mark(text: string, trackedNodes: t.Node[]): string {
  const insertions = trackedNodes
    .flatMap(({ start, end }, index): [number, string][] => [
      [start!, ` ${MARK}${index}(`],
      [end!, ')'],
    ])
    .sort(([a], [b]) => a - b);
  const parts = insertions.map(([at, code], index) => text.slice(insertions[index - 1]?.[0] ?? 0, at) + code);
  return parts.join('') + text.slice(insertions.at(-1)?.[0] ?? 0);
}

const indexOf = (node: t.Node): number =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name.startsWith(MARK)
    ? Number(node.callee.name.slice(MARK.length))
    : -1;

/** A Babel plugin that makes a tagged template again of each tracked node that was lowered to a call. */
export const keepTags =
  (trackedNodes: t.Node[]) =>
  ({ types }: typeof import('@babel/core')): PluginObj => ({
    visitor: {},
    post({ ast }) {
      types.traverseFast(ast, node => {
        const original = trackedNodes[indexOf(node)];
        if (original?.type !== 'TaggedTemplateExpression') return;
        const holder = (node as t.CallExpression).arguments;
        const [call, { quasis }] = [holder[0], original.quasi];
        if (call.type !== 'CallExpression' || call.arguments.length !== quasis.length) return;
        const texts = quasis.map(({ value }) => ({ type: 'TemplateElement', value }));
        const quasi = { type: 'TemplateLiteral', quasis: texts, expressions: call.arguments.slice(1) };
        holder[0] = { type: 'TaggedTemplateExpression', tag: call.callee, quasi } as t.TaggedTemplateExpression;
      });
    },
  });

/** The text without its marks, and where in it each tracked node has ended up. */
export function unmark(marked: string, ast: t.File, trackedNodes: t.Node[]): { text: string; spans: Span[] } {
  const { traverseFast } = require('@babel/types') as typeof t;
  const spans: Span[] = [];
  traverseFast(ast, node => {
    const original = trackedNodes[indexOf(node)];
    if (original) spans.push({ origin: original.start!, start: node.start!, end: node.end! });
  });
  return { text: marked.replace(/\$burinTracked\d+(?=\()/g, name => ' '.repeat(name.length)), spans };
}
