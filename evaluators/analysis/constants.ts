import type * as t from '@babel/types';
import { dottedName, isPrimitive, pathOf, staticName, unwrap } from '../../src/modules/index.js';
import type { Export, Linker } from '../linker.js';
import { lookUp, type Binding, type Module, type Request, type Scope, type Unit } from '../model.js';

/** A variable, and the members that are read from it in turn. */
type Path = string[];

/** Constants that name each other form no longer chains, unless in a cycle. */
const MAX_ALIASES = 16;

const initOf = ({ node }: Unit): t.Node =>
  (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) || node;

/** The value that an object literal is sure to give a key. */
function propertyOf({ properties }: t.ObjectExpression, key: string): t.Node | undefined {
  const last = properties.findLast(item => !('key' in item) || (staticName(item.key, item.computed) ?? key) === key);
  return last?.type === 'ObjectProperty' && !last.computed && key !== '__proto__' ? last.value : undefined;
}

/** Tells from declarations alone which expressions are primitives. Nothing can be changed through one. */
export class Constants {
  constructor(
    private readonly linker: Linker,
    private readonly isOpaque: (from: Module, request: Request) => boolean,
    /** Whether a member of the binding's value may have been replaced since its declaration. */
    private readonly isReplaced: (binding: Binding, key: string) => boolean,
  ) {}

  /** With `isExact`, the path must end at the primitive, and not go on to what that inherits. */
  isPrimitive([name, ...keys]: Path, scope: Scope, isExact = false, aliases = 0): boolean {
    let binding = lookUp(scope, name);
    while (binding?.kind === 'import' && binding.imported!.request.kind === 'import') {
      if (this.isOpaque(binding.scope.module, binding.imported!.request)) return false;
      let found: Export | undefined = this.linker.resolveImport(binding.scope.module, binding.imported!);
      while (found && 'destination' in found && found.name === undefined && keys.length > 0) {
        found = this.linker.findExport(found.destination, keys.shift(), found.importer);
      }
      binding = found && 'binding' in found ? found.binding : undefined;
    }
    if (binding?.units.length !== 1 || aliases > MAX_ALIASES) return false;
    const init = unwrap(initOf(binding.units[0]));
    if (binding.kind !== 'const' && init.type !== 'TSEnumDeclaration') return false;
    const isFixed = keys.length === 0 || isPrimitive(init) || (init.type === 'ArrayExpression' && keys[0] === 'length');
    return (isFixed || !this.isReplaced(binding, keys[0])) && this.holds(init, keys, binding.scope, isExact, aliases);
  }

  /** Whether running the code calls nothing and reads nothing inherited, so that no patch of a built-in affects it. */
  isPlain(unit: Unit): boolean {
    const { scope } = unit;
    const isText = (node: t.Node): boolean => isPlain(node) && this.holds(node, [], scope, true, 0);
    const isPlain = (expression: t.Node | null): boolean => {
      const node = expression && unwrap(expression);
      if (!node || scope.module.substitutes.has(node)) return false;
      switch (node.type) {
        case 'Identifier':
          return node.name === 'undefined' || !!lookUp(scope, node.name);
        case 'MemberExpression':
          return this.holds(node, [], scope, true, 0);
        case 'ObjectExpression':
          return node.properties.every(isPlain);
        case 'ObjectProperty':
          return (!node.computed || isText(node.key)) && isPlain(node.value);
        case 'ArrayExpression':
          return node.elements.every(item => item?.type !== 'SpreadElement' && isPlain(item));
        case 'SpreadElement':
          return isPlain(node.argument);
        case 'TemplateLiteral':
          return node.expressions.every(isText);
        case 'BinaryExpression':
          return isText(node.left) && isText(node.right);
        case 'UnaryExpression':
          return node.operator !== 'delete' && isText(node.argument);
        default:
          return isPrimitive(node);
      }
    };
    return isPlain(initOf(unit));
  }

  private holds(expression: t.Node | undefined, keys: Path, scope: Scope, isExact: boolean, aliases: number): boolean {
    if (!expression) return false;
    const node = unwrap(expression);
    const [key, ...rest] = keys;
    const holds = (inner: t.Node | undefined, left = keys): boolean => this.holds(inner, left, scope, isExact, aliases);
    if (isPrimitive(node)) return !isExact || keys.length === 0;
    switch (node.type) {
      case 'ObjectExpression':
        return key !== undefined && holds(propertyOf(node, key), rest);
      case 'ArrayExpression':
        if (key === 'length') return rest.length === 0;
        return node.elements.every(item => item?.type !== 'SpreadElement') && /^(0|[1-9]\d*)$/.test(key)
          ? holds(node.elements[Number(key)] ?? undefined, rest)
          : false;
      case 'TSEnumDeclaration':
        return rest.length === 0 && node.members.some(({ id }) => staticName(id) === key);
      case 'ConditionalExpression':
        return holds(node.consequent) && holds(node.alternate);
      case 'CallExpression':
        return dottedName(node.callee) === 'Object.freeze' && !lookUp(scope, 'Object') && holds(node.arguments[0]);
    }
    const path = pathOf(node);
    return !!path && this.isPrimitive([...path, ...keys], scope, isExact, aliases + 1);
  }
}
