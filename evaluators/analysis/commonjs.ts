import type { CallExpression, Node } from '@babel/types';
import {
  dottedName,
  emulatedBy,
  isMember,
  isNamed,
  isReferenced,
  isShadowed,
  memberName,
  requestOf,
  isExportsObject,
  requireOf,
  starRequireIn,
  someMention,
  staticName,
} from '../../src/modules/index.js';
import { EXPORTS, type Binding, type Module, type Request, type Scope, type Unit } from '../model.js';
import { alsoDeclare, declare, makeUnit } from './scope.js';
import * as syntax from '../../src/modules/index.js';

/** Turns top-level `require()` declarations into imports, so that only the names in use are demanded. */
export function outlineRequires(module: Module, program: Node): void {
  for (const unit of module.scope.units) {
    const { node } = unit;
    if (node.type === 'ExpressionStatement' && requestOf(node.expression) !== undefined) {
      module.bareRequests.push(attachRequest(unit, node.expression));
    }
    if (node.type !== 'VariableDeclarator') continue;
    const { call, specifiers = [] } = requireOf(node) ?? {};
    if (!call) continue;
    const request = attachRequest(unit, call);
    // Compilers turn a side-effect import into a variable that nothing uses.
    if (node.id.type === 'Identifier' && !module.installed && !isReferenced(node.id.name, node, program, module.text))
      module.bareRequests.push(request);
    unit.declares.forEach((binding, index) => (binding.imported = { request, name: specifiers[index].name }));
  }
}

function attachRequest(unit: Unit, call: Node): Request {
  const request: Request = { source: requestOf(call)!, kind: 'require', node: call };
  unit.request = request;
  unit.sideEffectFree = true;
  unit.scope.module.requests.push(request);
  return request;
}

function declareExport(scope: Scope, name: string): Binding {
  scope.module.hasEsModuleFlag ||= name === '__esModule';
  return declare(scope, name === '__esModule' ? EXPORTS : `${EXPORTS}.${name}`, 'export');
}

/** The `name` in esbuild's `module.exports = __toCommonJS(name)`. */
function bundledNamespaceIn({ node }: Unit): string | undefined {
  if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression') return undefined;
  const { left, right } = node.expression;
  const [namespace] = emulatedBy(right) === 'module' ? (right as CallExpression).arguments : [];
  return namespace && isExportsObject(left) ? dottedName(namespace) : undefined;
}

/** Whether a mention of `exports` is that in Babel's `exports[key] === source[key]`. */
const isCopyGuard = (_exports: Node, ancestors: Node[]): boolean => {
  const test = ancestors.at(-2);
  if (test?.type !== 'BinaryExpression' || test.operator !== '===') return false;
  return [test.left, test.right].every(side => isMember(side) && side.computed && isNamed(side.property, 'key'));
};

/**
 * Finds which statements make which exports. The real `exports` object still exists when the module runs: this only
 * decides what may be left out. A statement that uses `exports` in a way not known here is kept for every export.
 */
export function outlineCommonJs(module: Module): void {
  const { scope } = module;
  const base = declare(scope, EXPORTS, 'export');
  const bundled = scope.units.map(bundledNamespaceIn).find(Boolean);
  module.hasEsModuleFlag = bundled !== undefined;

  scope.units = scope.units.flatMap(unit => {
    const { node } = unit;
    const expression = node.type === 'ExpressionStatement' ? node.expression : undefined;
    if (expression && outlineStar(unit, expression)) return [unit];
    const split = expression?.type === 'CallExpression' && splitGetters(scope, expression, bundled);
    if (split) return split;

    const text = module.text.slice(node.start!, node.end!);
    const offsets = [...text.matchAll(/\b(?:exports|module|this)\b/g)].map(({ index }) => node.start! + index);
    syntax.visitOffsets(node, offsets, (found, ancestors) => {
      const name = nameExportedAt(found, ancestors);
      if (name !== undefined) alsoDeclare(unit, name === '*' ? base : declareExport(scope, name));
    });
    return [unit];
  });
}

/** The export that a mention of `exports` or `module` sets: `*` for any, undefined for none. */
function nameExportedAt(found: Node, ancestors: Node[]): string | undefined {
  let depth = ancestors.length - 1;
  let node = found;
  const parent = (): Node | undefined => ancestors[depth];
  const climbMember = (): string | undefined => {
    const member = parent();
    if (!member || !isMember(member) || member.object !== node) return undefined;
    const name = memberName(member);
    if (name !== undefined) [node, depth] = [member, depth - 1];
    return name;
  };

  if (found.type === 'ThisExpression') {
    // Compilers guard their helpers with `this && this.__helper`, which exports nothing.
    const inFunction = ancestors.some(({ type }) => /^Function|Method$|^ClassBody$/.test(type));
    const isCallArgument = parent()?.type === 'CallExpression';
    if (inFunction || (!isCallArgument && !ancestors.some(({ type }) => type === 'AssignmentExpression'))) return;
  } else {
    if (!isNamed(found, 'exports') && !isNamed(found, 'module')) return undefined;
    const holder = parent();
    if (holder && isMember(holder) && holder.property === found && !holder.computed) return undefined;
    if (isShadowed((found as Node & { name: string }).name, ancestors)) return undefined;
    if (isNamed(found, 'module')) {
      const property = climbMember();
      if (property !== 'exports') return property === undefined ? '*' : undefined;
    }
  }

  const name = climbMember();
  const user = parent();
  if (name !== undefined) {
    const isAssigned = user?.type === 'AssignmentExpression' && user.left === node;
    const isDestructured = user?.type === 'ArrayPattern' || ancestors[depth - 1]?.type === 'ObjectPattern';
    return isAssigned || isDestructured ? name : undefined;
  }
  if (user?.type === 'CallExpression' && dottedName(user.callee) === 'Object.defineProperty') {
    const key = user.arguments[1];
    if (user.arguments[0] === node && key?.type === 'StringLiteral') return key.value;
  }
  return '*';
}

/** `export *` as TypeScript, SWC, esbuild and Babel emit it, and `module.exports = require()`. */
function outlineStar(unit: Unit, expression: Node): boolean {
  const { module, bindings } = unit.scope;
  const call = starRequireIn(expression);
  let request = call && attachRequest(unit, call);
  if (call && expression.type === 'AssignmentExpression') alsoDeclare(unit, bindings.get(EXPORTS)!);
  const callee = !call && expression.type === 'CallExpression' ? syntax.calleeOf(expression.callee) : undefined;
  if (callee && isMember(callee) && memberName(callee) === 'forEach' && callee.object.type === 'CallExpression') {
    const { callee: keys, arguments: [source] = [] } = callee.object;
    const copies = someMention(EXPORTS, expression, module.text, isCopyGuard);
    if (copies && dottedName(keys) === 'Object.keys' && source?.type === 'Identifier') {
      request = bindings.get(source.name)?.imported?.request;
      unit.sideEffectFree = true;
    }
  }
  if (request) module.stars.push({ request, unit });
  return request !== undefined;
}

/** Splits SWC's `_export(exports, { a: getter, ... })` and esbuild's `__export(...)` into a unit for each export. */
function splitGetters(scope: Scope, call: CallExpression, bundled: string | undefined): Unit[] | undefined {
  const helper = dottedName(call.callee);
  const [target, getters] = call.arguments;
  if (!helper || emulatedBy(call) !== 'export') return undefined;
  if (target?.type !== 'Identifier' || getters?.type !== 'ObjectExpression') return undefined;
  // A bundle uses the same helper for the namespaces of its inner modules.
  if (target.name !== 'exports' && target.name !== bundled) return undefined;

  const names = getters.properties.map(item => ('key' in item ? staticName(item.key, item.computed) : undefined));
  if (names.includes(undefined)) return undefined;
  return getters.properties.map((property, index) => {
    const part = makeUnit(scope, property, [declareExport(scope, names[index]!)], `${helper}(${target.name}, {`, '})');
    part.alsoReads = target.name === 'exports' ? [helper] : [helper, target.name];
    part.sideEffectFree = true;
    return part;
  });
}
