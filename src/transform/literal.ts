import type { Node } from '@babel/types';
import * as syntax from '../modules/index.js';
import { requestedAsset } from './assets.js';
import { ESCAPED, URL_ENDINGS } from './edit.js';

export const UNREADABLE = Symbol('unreadable');

/** What a top-level name stands for: an import's request, or a variable's initial value. */
function declarationOf(name: string, { ast }: syntax.Parsed): string | Node | undefined {
  for (const statement of ast.program.body) {
    const imported = syntax.importOf(statement);
    if (imported?.role === 'import' && imported.specifiers.some(({ as }) => as === name)) return imported.source.value;
    const declarators = statement.type === 'VariableDeclaration' ? statement.declarations : [];
    const init = declarators.find(({ id }) => syntax.isNamed(id, name))?.init;
    if (init) return init;
  }
  return undefined;
}

/** The file that an expression imports, in an ES module or in compiled CommonJS, or the URL that a bundler inlined. */
function assetBehind(node: Node, file: syntax.Parsed): string | undefined {
  const base = syntax.isMember(node) && syntax.memberName(node) === 'default' ? node.object : node;
  const origin = base.type === 'Identifier' ? declarationOf(base.name, file) : base;
  if (typeof origin === 'object' && origin.type === 'StringLiteral' && origin.value.startsWith('data:'))
    return origin.value;
  const request = typeof origin === 'string' ? origin : syntax.requestOf(syntax.requireCallIn(origin));
  return request && requestedAsset(request, file.file);
}

const escapesUrl = ([pattern]: Node[]): boolean =>
  pattern?.type === 'RegExpLiteral' && pattern.pattern === URL_ENDINGS.source;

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
        if (!syntax.isMember(node.callee)) break;
        if (syntax.memberName(node.callee) === 'concat') return join([node.callee.object, ...node.arguments]);
        if (syntax.memberName(node.callee) === 'replace' && escapesUrl(node.arguments)) {
          return join([node.callee.object]).replace(URL_ENDINGS, ESCAPED);
        }
    }
    const asset = node ? assetBehind(node, file) : undefined;
    isReadable &&= !!asset;
    return asset;
  }

  const value = read(expression);
  return isReadable ? value : UNREADABLE;
}
