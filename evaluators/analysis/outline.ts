import type { Node, Statement } from '@babel/types';
import {
  hoistedNames,
  DEFAULT_EXPORT,
  exportsOf,
  importOf,
  isTypeOnly,
  skipTrivia,
  type ImportSyntax,
  isFunction,
  isInstalled,
  isModuleSyntax,
  isTypeScript,
  packageOf,
  patternNames,
  unwrap,
  type Parsed,
} from '../../src/modules/index.js';
import type { Binding, Dialect, Module, Request, Scope, Unit } from '../model.js';
import { outlineCommonJs, outlineRequires } from './commonjs.js';
import { addUnit, declare } from './scope.js';
import { outlineTables } from './tables.js';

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
    // A package that assembles itself from side-effect imports, as chroma-js does, counts on its star exports running too.
    if (module.bareRequests.some(isOwnScript)) module.bareRequests.push(...module.stars.map(star => star.request));
  }
  return module;
}

const isOwnScript = ({ source }: Request): boolean => /^\..*(\.[cm]?js|\/[^./]+)$/.test(source);

function outlineImport(node: Node, { source, kind, role, specifiers, isType }: ImportSyntax, module: Module): void {
  const request: Request = { source: source.value, kind, node: source };
  module.requests.push(request);
  if (role === 'star') module.stars.push({ request });
  for (const { name, as } of specifiers) {
    if (role === 'reexport') module.exports.set(as, { request, name });
    else declare(module.scope, as, 'import').imported = { request, name };
  }
  if (role !== 'import' || specifiers.length > 0) return;
  const hasBraces = module.text[skipTrivia(module.text, node.start! + 'import'.length)] === '{';
  if (hasBraces && isTypeScript(module.file)) (module.emptyRequests ??= []).push(request);
  else if (!isType) module.bareRequests.push(request);
}

function outlineTopLevel(node: Statement, module: Module): void {
  if (isTypeOnly(node)) return;
  const { scope } = module;
  for (const [exported, local] of exportsOf(node)) module.exports.set(exported, local);
  const imported = importOf(node);
  if (imported) return outlineImport(node, imported, module);

  switch (node.type) {
    case 'ExportDefaultDeclaration': {
      const { declaration } = node;
      if (isTypeOnly(declaration)) return;
      if (declaration.type.endsWith('Declaration')) outlineStatement(declaration, scope);
      else addUnit(scope, declaration, [declare(scope, DEFAULT_EXPORT, 'const')], `${DEFAULT_EXPORT} = (`, ')');
      return;
    }
    case 'TSImportEqualsDeclaration':
      addUnit(scope, node.moduleReference, [declare(scope, node.id.name, 'const')], `${node.id.name} = `);
      return;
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
      const name = node.id?.name ?? DEFAULT_EXPORT;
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
