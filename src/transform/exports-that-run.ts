import type { Node } from '@babel/types';
import * as syntax from '../modules/index.js';

/** The names that a statement declares, if all that it does is make functions. */
function functionsDeclaredBy(statement: Node): string[] | undefined {
  const node = ('declaration' in statement && statement.declaration) || statement;
  if (node.type === 'VariableDeclaration') {
    const areFunctions = node.declarations.every(({ init }) => init && syntax.isFunction(syntax.unwrap(init)));
    return areFunctions ? node.declarations.flatMap(({ id }) => syntax.patternNames(id)) : undefined;
  }
  if (!syntax.isFunction(node)) return undefined;
  return node.type === 'FunctionDeclaration' && node.id ? [node.id.name] : [syntax.DEFAULT_EXPORT];
}

/** The exports through which a node can come to run. Undefined if loading the module may be enough. */
export function exportsThatRun(node: Node, parsed: syntax.Parsed): string[] | undefined {
  syntax.needWholeTree(parsed);
  const { body } = parsed.ast.program;
  if (!body.some(syntax.isModuleSyntax)) return undefined;
  const reached = new Set<Node>(body.filter(({ start, end }) => start! <= node.start! && node.end! <= end!));
  const names = new Set<string>();
  for (const statement of reached) {
    if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) continue;
    const declared = functionsDeclaredBy(statement);
    if (!declared) return undefined;
    for (const name of declared) {
      names.add(name);
      for (const other of body)
        if (syntax.someMention(name, other, parsed.text, found => 'name' in found && found.name === name))
          reached.add(other);
    }
  }
  return body.flatMap(syntax.exportsOf).flatMap(([exported, local]) => (names.has(local) ? exported : []));
}
