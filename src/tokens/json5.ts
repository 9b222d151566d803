import type { Node } from '@babel/types';
import type { Place } from '../diagnostics/index.js';
import { requireWithin } from './limits.js';
import { fail, report } from './problem.js';
import { listOf, type Tree } from './tree.js';

/** JSON5 is a subset of JavaScript's expressions. Nothing is run. */
export function parseJson5(file: string, text: string): Tree {
  const at = ({ start, end }: Pick<Node, 'start' | 'end'>): Place => ({ file, text, start: start!, end: end! });
  const first = at({ start: 0, end: 0 });

  function invalid(place: Place, reason: string, hint = 'Correct the syntax.'): never {
    fail('token-syntax', place, `This isn't valid JSON5: ${reason}.`, hint);
  }

  function expression(): Node {
    try {
      return (require('@babel/parser') as typeof import('@babel/parser')).parseExpression(text, {
        attachComment: false,
      });
    } catch (error) {
      if (error instanceof RangeError) requireWithin('depth', Infinity, first);
      if (!(error instanceof SyntaxError)) throw error;
      const { pos } = error as SyntaxError & { pos: number };
      invalid(at({ start: pos, end: pos + 1 }), error.message.replace(/\.? \(\d+:\d+\)$/, ''));
    }
  }

  function convert(node: Node | null, place: Place, depth: number): Tree {
    requireWithin('depth', depth, place);
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return { place, data: node.value };
      case 'NullLiteral':
        return { place, data: null };
      case 'ArrayExpression':
        return listOf(
          place,
          node.elements.map(item => convert(item, place, depth + 1)),
        );
      case 'ObjectExpression':
        return { place, children: childrenOf(node.properties, depth + 1) };
      case 'UnaryExpression':
        if (node.argument.type !== 'NumericLiteral' || !/^[+-]$/.test(node.operator)) break;
        return { place, data: node.operator === '-' ? -node.argument.value : node.argument.value };
    }
    invalid(node ? at(node) : place, 'a value is expected', 'Put text in quotes.');
  }

  function childrenOf(properties: Node[], depth: number): Map<string, Tree> {
    const children = new Map<string, Tree>();
    for (const property of properties) {
      if (property.type !== 'ObjectProperty' || property.computed) invalid(at(property), 'a key is expected');
      const { key, value } = property;
      // The keys 050 and 1.0 are names, not numbers.
      const name =
        key.type === 'StringLiteral'
          ? key.value
          : key.type === 'Identifier'
            ? key.name
            : text.slice(key.start!, key.end!);
      if (children.has(name)) {
        report('token-syntax', at(key), `The key \`${name}\` is here twice.`, 'Rename or remove one of the two.');
      }
      children.set(name, convert(value, at(key), depth));
    }
    return children;
  }

  return convert(expression(), first, 0);
}
