import type { Node } from '@babel/types';
import type { EvalTarget } from '../../evaluators/index.js';
import { isMember, memberName, staticName, unwrap, type Parsed } from '../modules/index.js';

/** What a name stands for, if it only passes on another module's export. With no `name` it is the whole module. */
export type Forward = { request: string; name?: string } | { test: EvalTarget; choices: [Forward?, Forward?] };

export interface Forwards {
  exports: Map<string, Forward | undefined>;
  stars: string[];
  /** Kept only where a condition has to be evaluated. */
  parsed?: Parsed;
}

/** The exports of an ES module that hand on its imports: as they are, renamed, or chosen by a condition. */
export function forwardsOf(parsed: Parsed): Forwards {
  const { program } = parsed.ast;
  const forwards: Forwards = { exports: new Map(), stars: [] };
  const locals = new Map<string, Forward | undefined>();

  function forwardOf(expression: Node | null | undefined, ancestors: Node[]): Forward | undefined {
    const node = expression && unwrap(expression);
    if (node?.type === 'Identifier') return locals.get(node.name);
    if (node?.type === 'ConditionalExpression') {
      const inside = [...ancestors, node];
      const choices: [Forward?, Forward?] = [forwardOf(node.consequent, inside), forwardOf(node.alternate, inside)];
      if (!choices.some(Boolean)) return undefined;
      forwards.parsed = parsed;
      return { test: { node: node.test, ancestors: inside }, choices };
    }
    return node && isMember(node) ? memberOf(forwardOf(node.object, ancestors), memberName(node)) : undefined;
  }

  for (const node of program.body) {
    if (node.type !== 'ImportDeclaration') continue;
    for (const item of node.specifiers) {
      const name =
        'imported' in item ? staticName(item.imported) : item.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
      locals.set(item.local.name, { request: node.source.value, name });
    }
  }
  for (const node of program.body) {
    const declaration = node.type === 'ExportNamedDeclaration' ? node.declaration : node;
    if (declaration?.type !== 'VariableDeclaration' || declaration.kind !== 'const') continue;
    const declare = (name: string, forward: Forward | undefined): void => {
      locals.set(name, forward);
      if (declaration !== node) forwards.exports.set(name, forward);
    };
    for (const declarator of declaration.declarations) {
      const { id } = declarator;
      const value = forwardOf(declarator.init, [program, ...new Set([node, declaration]), declarator]);
      if (id.type === 'Identifier') declare(id.name, value);
      for (const item of id.type === 'ObjectPattern' ? id.properties : []) {
        if (item.type !== 'ObjectProperty' || item.value.type !== 'Identifier') continue;
        declare(item.value.name, memberOf(value, staticName(item.key, item.computed)));
      }
    }
  }
  for (const node of program.body) {
    if (node.type === 'ExportAllDeclaration') forwards.stars.push(node.source.value);
    if (node.type === 'ExportDefaultDeclaration')
      forwards.exports.set('default', forwardOf(node.declaration, [program, node]));
    if (node.type !== 'ExportNamedDeclaration') continue;
    if (node.declaration && 'id' in node.declaration)
      forwards.exports.set(staticName(node.declaration.id!)!, undefined);
    for (const item of node.specifiers) {
      const name = 'local' in item ? staticName(item.local) : undefined;
      forwards.exports.set(
        staticName(item.exported)!,
        node.source ? { request: node.source.value, name } : locals.get(name!),
      );
    }
  }
  return forwards;
}

const memberOf = (module: Forward | undefined, name: string | undefined): Forward | undefined =>
  module && 'request' in module && module.name === undefined && name ? { ...module, name } : undefined;
