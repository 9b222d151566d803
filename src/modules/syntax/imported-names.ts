import type { Node, Program } from '@babel/types';
import { requireCallIn } from './compiler-helpers.js';
import { DEFAULT_EXPORT, importOf, specifiersIn } from './module-syntax.js';
import { isMember, memberName, requestOf, unwrap } from './nodes.js';

/** How an import is reached: by a name that an import or a destructuring binds, or as a member of a module. */
export type Via = { specifier: Node; list: Node; local: string } | { module: Node };

/** Another module's export, or with no `name` the whole module. */
export interface ImportedValue {
  request: string;
  name: string | undefined;
  via: Via;
  /** It went through a `let` or a `var`. */
  isVariable?: boolean;
}

/** A `? :` with an import on either side. */
export interface ImportedChoice {
  test: { node: Node; ancestors: Node[] };
  choices: [ImportedName?, ImportedName?];
}

export type ImportedName = ImportedValue | ImportedChoice;

/** The default export of CommonJS may be the whole module too. */
export const isWholeModule = (value: ImportedName | undefined): value is ImportedValue =>
  !!value && 'request' in value && (value.name ?? 'default') === 'default';

/** What a name, or a member of a name, stands for among a file's `importedNames`. */
export function importedValueOf(node: Node, names: Map<string, ImportedName>): ImportedValue | undefined {
  const value = valueOf(node, [], names);
  return value && 'request' in value ? value : undefined;
}

function valueOf(
  expression: Node | null | undefined,
  ancestors: Node[],
  names: Map<string, ImportedName>,
): ImportedName | undefined {
  if (!expression) return undefined;
  const node = unwrap(expression);
  if (node.type === 'Identifier') return names.get(node.name);
  if (node.type === 'ConditionalExpression') {
    const inside = [...ancestors, node];
    const choices: ImportedChoice['choices'] = [
      valueOf(node.consequent, inside, names),
      valueOf(node.alternate, inside, names),
    ];
    return choices.some(Boolean) ? { test: { node: node.test, ancestors: inside }, choices } : undefined;
  }
  if (isMember(node)) {
    const [module, name] = [valueOf(node.object, ancestors, names), memberName(node)];
    return isWholeModule(module) && name ? { ...module, name, via: { module: unwrap(node.object) } } : undefined;
  }
  const request = requestOf(requireCallIn(node));
  return request === undefined ? undefined : { request, name: undefined, via: { module: node } };
}

const found = new WeakMap<Program, Map<string, ImportedName>>();

/** The top-level names that only stand for an import: as it is, renamed, taken out of a module, or chosen. */
export function importedNames(program: Program): Map<string, ImportedName> {
  if (found.has(program)) return found.get(program)!;
  const names = new Map<string, ImportedName>();

  for (const list of program.body) {
    const { role, source, specifiers = [] } = importOf(list) ?? {};
    for (const { name, as: local, node: specifier } of role === 'import' ? specifiers : [])
      names.set(local, { request: source!.value, name, via: { specifier, list, local } });
  }
  for (const statement of program.body) {
    const exported =
      statement.type === 'ExportDefaultDeclaration' && valueOf(statement.declaration, [program, statement], names);
    if (exported) names.set(DEFAULT_EXPORT, exported);
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (declaration?.type !== 'VariableDeclaration') continue;
    for (const declarator of declaration.declarations) {
      const { id, init } = declarator;
      let value = valueOf(init, [program, ...new Set([statement, declaration]), declarator], names);
      if (value && declaration.kind !== 'const') {
        // Compilers declare their imports with `var`. A variable that copies another name is there to be changed.
        const isCopy = !('request' in value) || (id.type === 'Identifier' && unwrap(init!).type === 'Identifier');
        value = isCopy ? undefined : { ...value, isVariable: true };
      }
      if (value && id.type === 'Identifier') names.set(id.name, value);
      else if (isWholeModule(value)) {
        for (const { name, as: local, node: specifier } of specifiersIn(id))
          names.set(local, { ...value, name, via: { specifier, list: id, local } });
      }
    }
  }
  found.set(program, names);
  return names;
}
