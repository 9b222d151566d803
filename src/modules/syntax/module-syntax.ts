import type { Node, StringLiteral, VariableDeclarator } from '@babel/types';
import type { ImportKind } from '../resolve/resolver.js';
import { emulatedBy, requireCallIn } from './compiler-helpers.js';
import { patternNames } from './declarations.js';
import { dottedName, isFlowDeclaration, requestOf, staticName } from './nodes.js';

/* The one reading of import and export statements, for the index and for all that needs their nodes. */

export interface Specifier {
  /** The export that it takes. Undefined for the whole module. */
  name: string | undefined;
  /** The variable that holds it, or the name that a re-export gives it. */
  as: string;
  node: Node;
}

export interface ImportSyntax {
  source: StringLiteral;
  kind: ImportKind;
  /** `star` is `export *`. */
  role: 'import' | 'reexport' | 'star';
  /** Without those of types. */
  specifiers: Specifier[];
  /** It names types and nothing else. */
  isType: boolean;
}

/** The local name of a default export that has none. */
export const DEFAULT_EXPORT = '$default';

export const isTypeOnly = (node: Node): boolean =>
  ('importKind' in node && (node.importKind === 'type' || node.importKind === 'typeof')) ||
  ('exportKind' in node && node.exportKind === 'type') ||
  ('declare' in node && node.declare === true) ||
  isFlowDeclaration(node) ||
  /^TS(TypeAlias|Interface|NamespaceExport)Declaration$|^TSDeclareFunction$|^EmptyStatement$/.test(node.type);

function specifierOf(node: Node): Specifier {
  switch (node.type) {
    case 'ImportSpecifier':
      return { name: staticName(node.imported), as: node.local.name, node };
    case 'ImportDefaultSpecifier':
      return { name: 'default', as: node.local.name, node };
    case 'ImportNamespaceSpecifier':
      return { name: undefined, as: node.local.name, node };
    case 'ExportSpecifier':
      return { name: staticName(node.local), as: staticName(node.exported)!, node };
    default: {
      const name = node.type === 'ExportDefaultSpecifier' ? 'default' : undefined;
      return { name, as: staticName((node as { exported: Node }).exported)!, node };
    }
  }
}

/** What a statement imports or re-exports, if anything. */
export function importOf(node: Node): ImportSyntax | undefined {
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
    const specifiers = isTypeOnly(node) ? [] : [{ name: undefined, as: node.id.name, node }];
    const source = node.moduleReference.expression;
    return { source, kind: 'require', role: 'import', specifiers, isType: isTypeOnly(node) };
  }
  if (!('source' in node) || node.source?.type !== 'StringLiteral') return undefined;
  const written: Node[] = ('specifiers' in node && node.specifiers) || [];
  const specifiers = isTypeOnly(node) ? [] : written.filter(item => !isTypeOnly(item)).map(specifierOf);
  return {
    source: node.source,
    kind: 'import',
    role: node.type === 'ImportDeclaration' ? 'import' : node.type === 'ExportAllDeclaration' ? 'star' : 'reexport',
    specifiers,
    isType: isTypeOnly(node) || (written.length > 0 && specifiers.length === 0),
  };
}

/** The exports that a statement makes of the module's own names, each with that name. */
export function exportsOf(node: Node): [exported: string, local: string][] {
  if (node.type === 'TSImportEqualsDeclaration') return node.isExport ? [[node.id.name, node.id.name]] : [];
  if (node.type !== 'ExportDefaultDeclaration' && (node.type !== 'ExportNamedDeclaration' || node.source)) return [];
  const { declaration } = node;
  if (isTypeOnly(node) || (declaration && isTypeOnly(declaration))) return [];
  const id = declaration?.type.endsWith('Declaration') && 'id' in declaration ? declaration.id : undefined;
  if (node.type === 'ExportDefaultDeclaration') return [['default', patternNames(id)[0] ?? DEFAULT_EXPORT]];
  const ids = declaration?.type === 'VariableDeclaration' ? declaration.declarations.map(item => item.id) : [id];
  const listed = node.specifiers.filter(item => !isTypeOnly(item)).map(specifierOf);
  return [
    ...ids.flatMap(item => patternNames(item)).map((name): [string, string] => [name, name]),
    ...listed.map(({ name, as }): [string, string] => [as, name!]),
  ];
}

/** What a variable, or each plain property of a pattern, takes from a module that it is set to. */
export function specifiersIn(pattern: Node): Specifier[] {
  if (pattern.type === 'Identifier') return [{ name: undefined, as: pattern.name, node: pattern }];
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap(node => {
    if (node.type !== 'ObjectProperty' || node.value.type !== 'Identifier') return [];
    const name = staticName(node.key, node.computed);
    return name === undefined ? [] : { name, as: node.value.name, node };
  });
}

/** The `require()` call of a declaration that does nothing but import, and what it takes. */
export function requireOf({ id, init }: VariableDeclarator): { call: Node; specifiers: Specifier[] } | undefined {
  const call = requireCallIn(init);
  if (!call) return undefined;
  const specifiers = specifiersIn(id);
  return specifiers.length === (id.type === 'ObjectPattern' ? id.properties.length : 1)
    ? { call, specifiers }
    : undefined;
}

export const isExportsObject = (node: Node): boolean => /^(module\.)?exports$/.test(dottedName(node) ?? '');

/** The `require()` call in `module.exports = require()`, or in `export *` as TypeScript, SWC and esbuild emit it. */
export function starRequireIn(expression: Node): Node | undefined {
  const isRequire = (node: Node): boolean => requestOf(node) !== undefined;
  if (expression.type === 'AssignmentExpression')
    return isExportsObject(expression.left) && isRequire(expression.right) ? expression.right : undefined;
  // Older TypeScript writes `__export(require())`.
  const isCopy = expression.type === 'CallExpression' && emulatedBy(expression)?.startsWith('export');
  return isCopy ? expression.arguments.find(isRequire) : undefined;
}
