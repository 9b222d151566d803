import type { Container, Declaration, Rule } from 'postcss';
import { Longhands } from './longhands.js';

/** Lightning CSS folds these into `transform`, or drops them before one. */
const TRANSFORMS = /^(transform|translate|rotate|scale)$/;

/**
 * Lightning CSS joins neighbouring rules of one selector, and prints their declarations in an order of its own. This
 * parts those whose order matters with `@media all`, across which it joins nothing, and which it then leaves out. Every
 * line keeps its number.
 */
export function keepOrder(css: string): string {
  const postcss = require('postcss') as typeof import('postcss').default;
  const longhands = new Longhands();
  const clash = ({ prop: first }: Declaration, { prop: second }: Declaration): boolean =>
    first !== second &&
    // A prefixed property before its standard name is the order that it prints.
    first.replace(/^-\w+-/, '') !== second &&
    (longhands.overlap(first, second) || (TRANSFORMS.test(first) && TRANSFORMS.test(second)));

  function part(container: Container): void {
    let selector: string | undefined;
    let joined: Declaration[] = [];
    let isWrapped = false;
    for (const node of [...(container.nodes ?? [])]) {
      if (node.type === 'atrule' && !/keyframes$/i.test(node.name)) part(node);
      const own = node.type === 'rule' ? node.selector.replace(/\s/g, '') : undefined;
      if (own !== selector) [selector, joined, isWrapped] = [own, [], false];
      if (node.type !== 'rule') continue;
      const pieces: { nodes: Rule['nodes']; isWrapped: boolean }[] = [{ nodes: [], isWrapped }];
      for (const child of node.nodes) {
        if (child.type === 'decl' && !child.prop.startsWith('--')) {
          if (joined.some(earlier => clash(earlier, child))) {
            [joined, isWrapped] = [[], !isWrapped];
            pieces.push({ nodes: [], isWrapped });
          }
          if (!joined.some(({ prop }) => prop === child.prop)) joined.push(child);
        }
        pieces.at(-1)!.nodes.push(child);
      }
      if (pieces.length === 1 && !isWrapped) continue;
      const made = pieces
        .filter(({ nodes }) => nodes.length > 0)
        .map((piece, index) => {
          const raws = { before: '', between: '', after: '' };
          const rule = postcss.rule({ selector: node.selector, raws }).append(piece.nodes);
          const outer = piece.isWrapped ? postcss.atRule({ name: 'media', params: 'all', raws }).append(rule) : rule;
          outer.raws = { ...raws, before: index === 0 ? node.raws.before : '' };
          return outer;
        });
      node.replaceWith(made);
    }
  }

  const root = postcss.parse(css);
  part(root);
  return root.toString();
}
