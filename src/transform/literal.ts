import type { Node } from '@babel/types';
import * as syntax from '../../evaluators/index.js';
import { requestedAsset } from './assets.js';

export const UNREADABLE = Symbol('unreadable');

/** The request that a top-level name was imported from, in an ES module or in compiled CommonJS. */
function requestBehind(node: Node, { ast }: syntax.Parsed): string | undefined {
  const base = syntax.isMember(node) && syntax.memberName(node) === 'default' ? node.object : node;
  if (base.type !== 'Identifier') return syntax.requestOf(syntax.requireCallIn(base));
  for (const statement of ast.program.body) {
    if (statement.type === 'ImportDeclaration' && statement.specifiers.some(({ local }) => local.name === base.name)) {
      return statement.source.value;
    }
    const declarators = statement.type === 'VariableDeclaration' ? statement.declarations : [];
    const init = declarators.find(({ id }) => syntax.isNamed(id, base.name))?.init;
    if (init) return syntax.requestOf(syntax.requireCallIn(init));
  }
  return undefined;
}

/** The value of JSON-like code, without running it. An imported file may be joined into a string. */
export function readLiteral(expression: Node, file: syntax.Parsed): unknown {
  let isReadable = true;
  const join = (parts: (Node | string)[]): string =>
    parts.map(part => (typeof part === 'string' ? part : String(read(part)))).join('');

  function read(wrapped: Node | null): unknown {
    const node = wrapped && syntax.unwrap(wrapped);
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'ArrayExpression':
        return node.elements.map(read);
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.map(item =>
            item.type === 'ObjectProperty'
              ? [syntax.staticName(item.key, item.computed) ?? read(null), read(item.value)]
              : ['', read(null)],
          ),
        );
      case 'TemplateLiteral':
        return join(node.quasis.flatMap(({ value }, index) => [value.cooked!, node.expressions[index] ?? '']));
      case 'UnaryExpression':
        if (node.operator === '-') return -(read(node.argument) as number);
        break;
      case 'BinaryExpression':
        if (node.operator === '+') return join([node.left, node.right]);
        break;
      case 'CallExpression':
        if (syntax.isMember(node.callee) && syntax.memberName(node.callee) === 'concat') {
          return join([node.callee.object, ...node.arguments]);
        }
    }
    const request = node && requestBehind(node, file);
    const asset = request && requestedAsset(request, file.file);
    isReadable &&= !!asset;
    return asset;
  }

  const value = read(expression);
  return isReadable ? value : UNREADABLE;
}
