import type * as t from '@babel/types';
import {
  dottedName,
  forEachChild,
  isFunction,
  isShadowed,
  memberName,
  skipTrivia,
  staticName,
  unwrap,
} from '../../src/modules/index.js';
import { known, LANGUAGE_GLOBALS } from '../known.js';
import { INTRINSICS, lookUp, type Unit } from '../model.js';
import { checkAssetText, visitOwner } from './asset-checks.js';
import type { Edit, Editor } from './editor.js';
import { eraseTypes, mergedMembers, needsLowering } from './erasure.js';
import { Members } from './members.js';
import { codeForThis } from './receiver.js';

interface Rewritten {
  edits: Edit[];
  lowering: 'types' | 'decorators' | undefined;
  hasFields?: boolean;
}

/** Most of a style's nodes. They have no types or loops of their own. */
const PLAIN = new Set(['ObjectProperty', 'ObjectExpression', 'StringLiteral', 'MemberExpression', 'TemplateElement']);

/** The edits that make a unit's text runnable inside its scope. They call the helpers of `intrinsics.ts`. */
export function rewrite(unit: Unit, checksAssets: boolean): Rewritten {
  const { module } = unit.scope;
  const { text, dialect, file } = module;
  const result: Rewritten = { edits: [], lowering: undefined };
  const ancestors: t.Node[] = [];
  const merged = mergedMembers(unit);
  const lastNames = new Set<string | undefined>();
  for (const name of dialect.definitions.keys()) lastNames.add(name.slice(name.lastIndexOf('.') + 1));
  const replace = (start: number, end: number, code = ''): void => void result.edits.push({ start, end, text: code });
  const swap = (node: t.Node, code: string): void => replace(node.start!, node.end!, code);
  const at = (node: t.Node): string => `${node.start}, ${node.end}`;
  const isFree = (name: string): boolean => !lookUp(unit.scope, name) && !isShadowed(name, ancestors);
  const inFunction = (): boolean => ancestors.some(node => isFunction(node) || /Method$|^ClassBody$/.test(node.type));
  const defined = (name: string, node: t.Node): string => {
    const code = dialect.definitions.get(name);
    const label = JSON.stringify(name);
    return code === undefined
      ? `${INTRINSICS}.computed(${label}, ${at(node)})`
      : `${INTRINSICS}.defined(${label}, (${code}\n))`;
  };
  const runTimeOnly = (what: string, node: t.Node): void =>
    swap(node, `${INTRINSICS}.runTimeOnly(${JSON.stringify(what)}, ${at(node)})`);

  const editor: Editor = { text, ancestors, replace, wrap, visit };
  const members = new Members(unit, editor, isFree);

  function wrap(node: t.Node, before: string, after: string, visitInside: () => void): void {
    replace(node.start!, node.start!, before);
    visitInside();
    replace(node.end!, node.end!, after);
  }

  function visitChildren(node: t.Node): void {
    ancestors.push(node);
    forEachChild(node, visit);
    ancestors.pop();
  }

  function visit(node: t.Node): void {
    if (node.type !== 'ObjectProperty') {
      const substitute = module.substitutes.get(node);
      if (substitute !== undefined) return swap(node, substitute);
      if (node !== unit.node && module.targets.has(node)) return swap(node, 'void 0');
    }
    if (!checksAssets || !checkAssetText(node, editor, visitUnchecked)) visitUnchecked(node);
  }

  function visitUnchecked(node: t.Node): void {
    const { type } = node;
    if (!PLAIN.has(type)) {
      if (type === 'ClassProperty' || type === 'TSParameterProperty') result.hasFields = true;
      if (needsLowering(node)) {
        const hasDecorators = type === 'Decorator' || type === 'ClassAccessorProperty';
        result.lowering = hasDecorators ? 'decorators' : (result.lowering ?? 'types');
      }
      if (node.type === 'Identifier') node.decorators?.forEach(visit);
      const only = eraseTypes(node, text, replace);
      if (only) return visit(only);
      if (node.type === 'Identifier') return identifier(node);
      if (only === null) return;
      if ('body' in node && /Function|Method|^For|While/.test(type)) countSteps(node.body as t.Node);
    }

    switch (node.type) {
      case 'StringLiteral':
      case 'TemplateElement': {
        const written = node.type === 'StringLiteral' ? node.value : text.slice(node.start!, node.end!);
        const value = dialect.literal(written, file);
        return value === written ? undefined : swap(node, type === 'StringLiteral' ? JSON.stringify(value) : value);
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const name = lastNames.has(memberName(node)) && dottedName(node);
        if (name && dialect.definitions.has(name) && isFree(name.split('.')[0]) && !isAssigned(node)) {
          return swap(node, defined(name, node));
        }
        ancestors.push(node);
        if (checksAssets) visitOwner(node, editor);
        else visit(node.object);
        if (node.computed) visit(node.property);
        return void ancestors.pop();
      }
      case 'MetaProperty':
        return node.meta.name === 'import' ? swap(node, `${INTRINSICS}.meta`) : undefined;
      case 'UnaryExpression': {
        const operand = unwrap(node.argument);
        if (node.operator !== 'typeof' || operand.type !== 'Identifier') break;
        const { name } = operand;
        const isEverywhere = LANGUAGE_GLOBALS.has(name) && !known.global(name).isNodeOnly;
        if (isEverywhere || dialect.definitions.has(name) || !isFree(name)) break;
        return dialect.definitions.has(`typeof ${name}`)
          ? swap(node, defined(`typeof ${name}`, node))
          : swap(node, `${INTRINSICS}.typeOf("${name}", ${at(node)})`);
      }
      case 'CallExpression':
        if (node.callee.type === 'Import') return runTimeOnly('import()', node);
        // Such as Vite's `glob` and webpack's `webpackContext`, which the bundler expands.
        if (node.callee.type === 'MemberExpression' && node.callee.object.type === 'MetaProperty') {
          return runTimeOnly(`${dottedName(node.callee) ?? 'import.meta'}()`, node);
        }
        ancestors.push(node);
        visit(node.callee);
        for (const types of [node.typeParameters, node.typeArguments]) if (types) visit(types);
        for (const argument of node.arguments) lookUpOrVisit(argument);
        return void ancestors.pop();
      case 'ImportExpression':
        return runTimeOnly('import()', node);
      case 'NewExpression': {
        const [request, base] = node.arguments;
        if (dottedName(node.callee) !== 'URL' || !base || dottedName(base) !== 'import.meta.url') break;
        return wrap(node, `${INTRINSICS}.assetUrl(`, ')', () => {
          replace(node.start!, request.start!);
          visit(request);
          replace(request.end!, node.end!);
        });
      }
      case 'AwaitExpression':
        if (inFunction()) break;
        return runTimeOnly('a top-level await', node);
      case 'ThisExpression':
        return swap(node, codeForThis(node, ancestors, unit.scope));
      case 'JSXElement':
      case 'JSXFragment':
        return element(node);
      case 'ClassDeclaration': {
        // In `@decorator export class`, the class's range holds the `export`.
        const start = node.decorators?.at(-1)?.end;
        for (let at = start ? skipTrivia(text, start) : undefined; at && at < node.body.start!;) {
          const keyword = ['export', 'default'].find(word => text.startsWith(word, at));
          if (keyword) replace(at, at + keyword.length);
          at = keyword ? skipTrivia(text, at + keyword.length) : undefined;
        }
        break;
      }
      case 'FunctionDeclaration':
        // Without its name, a function that reassigns itself reaches the scope's binding.
        if (node === unit.node && node.id) swap(node.id, '');
        break;
      case 'VariableDeclaration':
        if (node.kind !== 'var' || inFunction() || ancestors.some(({ type }) => type === 'TSModuleBlock')) break;
        replace(node.start!, node.start! + 3, /^For(In|Of)/.test(ancestors.at(-1)?.type ?? '') ? '' : '0,');
        break;
      case 'VariableDeclarator':
        ancestors.push(node);
        visit(node.id);
        if (node.init) lookUpOrVisit(node.init, node.id.type === 'Identifier' ? node.id.name : undefined);
        return void ancestors.pop();
      case 'ObjectExpression':
      case 'ArrayExpression':
        return members.literal(node);
      case 'ClassProperty':
        return members.field(node);
      case 'AssignmentExpression':
        if (members.assignment(node)) return;
        break;
      case 'ObjectProperty':
        return property(node);
    }
    visitChildren(node);
  }

  /** Makes each call and each round of a loop check the time limit. */
  function countSteps(body: t.Node): void {
    const step = `${INTRINSICS}.step()`;
    if (body.type === 'BlockStatement') {
      const start = body.body[0]?.start ?? body.end! - 1;
      replace(start, start, `;${step};`);
    } else if (body.type.endsWith('Statement') || body.type === 'VariableDeclaration') {
      replace(body.start!, body.start!, `if (${step}); else `);
    } else {
      const start = (body.extra?.parenStart as number | undefined) ?? body.start!;
      replace(start, start, `${step} ? 0 : `);
    }
  }

  function identifier(node: t.Identifier): void {
    const { name } = node;
    const isMerged = merged.includes(name) && !isShadowed(name, ancestors);
    if (!isMerged && (!dialect.definitions.has(name) || isAssigned(node) || !isFree(name))) return;
    const parent = ancestors.at(-1);
    if (parent && 'key' in parent && parent.key === node && !('computed' in parent && parent.computed)) return;
    const isShorthand = parent?.type === 'ObjectProperty' && parent.shorthand;
    const code = isMerged ? `${unit.declares[0].name}.${name}` : defined(name, node);
    swap(node, isShorthand ? `${name}: ${code}` : code);
  }

  function isAssigned(node: t.Node): boolean {
    const parent = ancestors.at(-1);
    return parent?.type === 'AssignmentExpression' && parent.left === node;
  }

  /** Records the look-ups that give `undefined` in project code, so that a misspelt name can be pointed out. */
  function lookUpOrVisit(node: t.Node, name?: string): void {
    const isWatched = !module.installed && unwrap(node).type === 'MemberExpression';
    if (!isWatched) return visit(node);
    wrap(node, `${INTRINSICS}.lookUp(`, `, ${at(node)}, ${JSON.stringify(name)})`, () => visit(node));
  }

  function property(node: t.ObjectProperty): void {
    const owner = ancestors.at(-1);
    const { value } = node;
    const name = staticName(node.key, node.computed);
    ancestors.push(node);
    if (node.computed) visit(node.key);
    if (owner?.type === 'ObjectPattern') visit(value);
    else members.value(value, () => lookUpOrVisit(value, name), node.shorthand ? name : undefined);
    ancestors.pop();
  }

  /** Keeps the expressions inside JSX, for their effects. The element itself is opaque. */
  function element(node: t.Node): void {
    let offset = node.start!;
    let separator = `${INTRINSICS}.element(${at(node)}`;
    const collect = (child: t.Node): void => {
      if (child.type.startsWith('JSX')) return forEachChild(child, collect);
      if (child.type === 'StringLiteral' || child.type.startsWith('TSTypeP')) return;
      replace(offset, child.start!, `${separator}, (`);
      visit(child);
      [offset, separator] = [child.end!, ')'];
    };
    forEachChild(node, collect);
    replace(offset, node.end!, `${separator})`);
  }

  visit(unit.node);
  return result;
}
