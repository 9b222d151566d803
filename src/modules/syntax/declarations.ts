import type { ClassDeclaration, Node } from '@babel/types';

export function patternNames(pattern: Node | null | undefined, names: string[] = []): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      names.push(pattern.name);
      break;
    case 'ObjectPattern':
      for (const item of pattern.properties) patternNames(item.type === 'RestElement' ? item : item.value, names);
      break;
    case 'ArrayPattern':
      for (const item of pattern.elements) patternNames(item, names);
      break;
    case 'AssignmentPattern':
      return patternNames(pattern.left, names);
    case 'RestElement':
      return patternNames(pattern.argument, names);
    case 'TSParameterProperty':
      return patternNames(pattern.parameter, names);
  }
  return names;
}

const STATEMENT_KEYS = ['body', 'consequent', 'alternate', 'init', 'left', 'block', 'handler', 'finalizer', 'cases'];

/** The `var` names that a statement hoists to its function. */
export function hoistedNames(node: Node, names: string[] = []): string[] {
  if (node.type === 'VariableDeclaration') {
    if (node.kind === 'var') for (const { id } of node.declarations) patternNames(id, names);
  } else if (/Statement$|^SwitchCase$|^CatchClause$/.test(node.type)) {
    for (const key of STATEMENT_KEYS) {
      const child = (node as unknown as Record<string, Node | Node[] | null | undefined>)[key];
      if (Array.isArray(child)) for (const item of child) hoistedNames(item, names);
      else if (child) hoistedNames(child, names);
    }
  }
  return names;
}

const NAMED = new Set(['FunctionDeclaration', 'ClassDeclaration', 'TSEnumDeclaration', 'TSModuleDeclaration']);

function lexicalNames(node: Node | null | undefined, names: string[]): void {
  if (node?.type === 'ExportNamedDeclaration') lexicalNames(node.declaration, names);
  else if (node?.type === 'VariableDeclaration') {
    if (node.kind !== 'var') for (const { id } of node.declarations) patternNames(id, names);
  } else if (node && NAMED.has(node.type)) patternNames((node as ClassDeclaration).id, names);
}

/** The statements directly inside a node that scopes them. */
export function statementsOf(node: Node): Node[] | undefined {
  if (node.type === 'BlockStatement' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock') return node.body;
  return node.type === 'SwitchStatement' ? node.cases.flatMap(item => item.consequent) : undefined;
}

/** The names that a node below the top level brings into scope for its descendants. */
export function namesScopedBy(node: Node): string[] {
  const names: string[] = [];
  if ('params' in node && 'body' in node) {
    if (node.type === 'FunctionExpression') patternNames(node.id, names);
    for (const parameter of node.params) patternNames(parameter, names);
    hoistedNames(node.body, names);
  } else if (node.type === 'ForStatement') lexicalNames(node.init, names);
  else if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') lexicalNames(node.left, names);
  else if (node.type === 'CatchClause') patternNames(node.param, names);
  else if (node.type === 'ClassExpression') patternNames(node.id, names);
  else if (node.type === 'TSEnumDeclaration') for (const member of node.members) patternNames(member.id, names);
  for (const statement of statementsOf(node) ?? []) {
    lexicalNames(statement, names);
    if (node.type === 'StaticBlock' || node.type === 'TSModuleBlock') hoistedNames(statement, names);
  }
  return names;
}

export const isShadowed = (name: string, ancestors: Node[]): boolean =>
  ancestors.some(node => namesScopedBy(node).includes(name));
