import type { Node, Statement } from '@babel/types';
import {
  hoistedNames,
  isFlowDeclaration,
  isFunction,
  isInstalled,
  isModuleSyntax,
  isTypeScript,
  packageOf,
  patternNames,
  staticName,
  unwrap,
  type Parsed,
} from '../../src/modules/index.js';
import type { Binding, Dialect, Module, Request, Scope, Unit } from '../model.js';
import { outlineCommonJs, outlineRequires } from './commonjs.js';
import { addUnit, declare } from './scope.js';
import { outlineTables } from './tables.js';

const DEFAULT = '$default';

/** Indexes a module's top level by what it declares, imports and exports. No expression is walked here. */
export function outline(parsed: Parsed, dialect: Dialect, substitutes = dialect.substitutes(parsed)): Module {
  const { file, text, ast } = parsed;
  const { body, directives } = ast.program;
  const isEsm = /\.m[jt]s$/.test(file) || body.some(isModuleSyntax);
  const module: Module = {
    file,
    text,
    format: isEsm && !body.some(({ type }) => type === 'TSExportAssignment') ? 'esm' : 'commonjs',
    strict: isEsm || directives.some(({ value }) => value.value === 'use strict'),
    installed: isInstalled(file),
    packageName: packageOf(file),
    whole: false,
    scope: undefined as never,
    requests: [],
    bareRequests: [],
    exports: new Map(),
    stars: [],
    substitutes,
    targets: new Set(),
    dialect,
  };
  module.scope = { module, bindings: new Map(), units: [] };
  for (const statement of body) outlineTopLevel(statement, module);
  if (text.includes('require')) outlineRequires(module, ast.program);
  if (module.format === 'commonjs') outlineCommonJs(module);
  else if (module.installed) {
    outlineTables(module);
    // A package that assembles itself from bare imports, as chroma-js does, counts on its star exports running too.
    if (module.bareRequests.some(isOwnScript)) module.bareRequests.push(...module.stars.map(star => star.request));
  }
  return module;
}

const isOwnScript = ({ source }: Request): boolean => /^\..*(\.[cm]?js|\/[^./]+)$/.test(source);

const isTypeOnly = (node: Node): boolean =>
  ('importKind' in node && (node.importKind === 'type' || node.importKind === 'typeof')) ||
  ('exportKind' in node && node.exportKind === 'type') ||
  ('declare' in node && node.declare === true) ||
  isFlowDeclaration(node) ||
  /^TS(TypeAlias|Interface|NamespaceExport)Declaration$|^TSDeclareFunction$|^EmptyStatement$/.test(node.type);

function outlineTopLevel(node: Statement, module: Module): void {
  if (isTypeOnly(node)) return;
  const { scope, exports } = module;
  const request = (source: Node & { value: string }, kind: Request['kind'] = 'import'): Request => {
    const made = { source: source.value, kind, node: source };
    module.requests.push(made);
    return made;
  };

  switch (node.type) {
    case 'ImportDeclaration': {
      const from = request(node.source);
      if (node.specifiers.every(isTypeOnly)) {
        const hasBraces = /^import\s*\{/.test(module.text.slice(node.start!, node.source.start!));
        if (hasBraces && isTypeScript(module.file)) (module.emptyRequests ??= []).push(from);
        else if (node.specifiers.length === 0) module.bareRequests.push(from);
      }
      for (const specifier of node.specifiers) {
        if (isTypeOnly(specifier)) continue;
        const unnamed = specifier.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
        const name = specifier.type === 'ImportSpecifier' ? staticName(specifier.imported) : unnamed;
        declare(scope, specifier.local.name, 'import').imported = { request: from, name };
      }
      return;
    }
    case 'ExportAllDeclaration':
      module.stars.push({ request: request(node.source) });
      return;
    case 'ExportNamedDeclaration': {
      const from = node.source && request(node.source);
      for (const specifier of node.specifiers) {
        if (isTypeOnly(specifier)) continue;
        const name = specifier.type === 'ExportSpecifier' ? staticName(specifier.local) : undefined;
        exports.set(staticName(specifier.exported)!, from ? { request: from, name } : name!);
      }
      if (node.declaration) for (const { name } of outlineStatement(node.declaration, scope)) exports.set(name, name);
      return;
    }
    case 'ExportDefaultDeclaration': {
      const { declaration } = node;
      if (isTypeOnly(declaration)) return;
      if (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') {
        exports.set('default', outlineStatement(declaration, scope)[0].name);
      } else {
        addUnit(scope, declaration, [declare(scope, DEFAULT, 'const')], `${DEFAULT} = (`, ')');
        exports.set('default', DEFAULT);
      }
      return;
    }
    case 'TSImportEqualsDeclaration': {
      const { id, moduleReference } = node;
      if (moduleReference.type === 'TSExternalModuleReference') {
        declare(scope, id.name, 'import').imported = { request: request(moduleReference.expression, 'require') };
      } else addUnit(scope, moduleReference, [declare(scope, id.name, 'const')], `${id.name} = `);
      if (node.isExport) exports.set(id.name, id.name);
      return;
    }
    case 'TSExportAssignment':
      addUnit(scope, node.expression, [declare(scope, 'exports', 'export')], 'module.exports = (', ')');
      return;
    default:
      outlineStatement(node, scope);
  }
}

/** Adds a statement's units to the scope, and returns the bindings that it declares. */
export function outlineStatement(node: Node, scope: Scope): Binding[] {
  if (isTypeOnly(node)) return [];
  const declareAll = (names: string[], kind: Binding['kind']): Binding[] =>
    names.map(name => declare(scope, name, kind));
  const add = (...parts: [Node, Binding[], string?, string?]): Unit => addUnit(scope, ...parts);

  switch (node.type) {
    case 'ExportNamedDeclaration':
      return node.declaration ? outlineStatement(node.declaration, scope) : [];
    case 'VariableDeclaration': {
      const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const';
      return node.declarations.flatMap(declarator => {
        const bindings = declareAll(patternNames(declarator.id), kind);
        if (declarator.init) add(declarator, bindings, '(', ')').sideEffectFree = isFunction(unwrap(declarator.init));
        else if (kind === 'let') add(declarator, bindings, '', ' = void 0').sideEffectFree = true;
        return bindings;
      });
    }
    case 'FunctionDeclaration':
    case 'ClassDeclaration': {
      const name = node.id?.name ?? DEFAULT;
      const hoisted = node.type === 'FunctionDeclaration';
      const unit = add(node, declareAll([name], hoisted ? 'function' : 'const'), `${name} = `);
      unit.sideEffectFree = hoisted;
      return unit.declares;
    }
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      return add(node, declareAll(patternNames(node.id), 'var')).declares;
    default:
      // A `var` in a nested block is written like any other variable, so the statement is no declaration of it.
      declareAll(hoistedNames(node), 'var');
      add(node, []);
      return [];
  }
}
