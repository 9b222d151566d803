import type { Rule, Scope } from 'eslint';
import { compiled } from './compiled.js';
import { hooksOf, importedHook, type Hook } from './hooks.js';

type Node = Rule.Node;

/** What one file does with one hook. */
export interface HookUse extends Hook {
  /** The call that makes it, unless it is imported. */
  made?: Node;
  /** `node` is a member expression, a property of a pattern, or a call of variants. With no `name` the key is computed. */
  reads: { name?: string; node: Node }[];
  /** The hook or its classes reach code that may read any slot. */
  isHandedOut: boolean;
}

const WRAPPER = /^(TS(As|Satisfies|NonNull)Expression|TSTypeAssertion|ChainExpression)$/;

export const isWrapper = (node: { type: string }): boolean => WRAPPER.test(node.type);

/** The outermost cast around an expression. */
const withWrappers = (node: Node): Node => (node.parent && isWrapper(node.parent) ? withWrappers(node.parent) : node);

export function keyOf(key: { type: string; name?: string; value?: unknown }, isComputed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return isComputed ? undefined : key.name;
}

const uses = new WeakMap<object, HookUse[]>();

/** The file's own hooks, and those that it imports from the project and calls. */
export function hookUses(context: Rule.RuleContext): HookUse[] {
  const { sourceCode } = context;
  if (uses.has(sourceCode)) return uses.get(sourceCode)!;
  const { builder, file, result } = compiled(context);

  const referencesOf = (variable: Scope.Variable): Node[] =>
    variable.references.flatMap(({ identifier, init }) => (init ? [] : (identifier as Node)));

  /** Passes on each use of the variable that a value goes into. False if it goes elsewhere. */
  function followVariable(value: Node, use: HookUse, follow: (node: Node, use: HookUse) => void): boolean {
    const holder = value.parent!;
    if (holder.type !== 'VariableDeclarator' || holder.init !== value || holder.id.type !== 'Identifier') return false;
    const [variable] = sourceCode.getDeclaredVariables(holder);
    if (variable.references.some(reference => reference.isWrite() && !reference.init) || variable.defs.length > 1)
      return false;
    if (holder.parent.parent?.type === 'ExportNamedDeclaration' || variable.scope.type === 'global')
      use.isHandedOut = true;
    for (const reference of referencesOf(variable)) follow(reference, use);
    return true;
  }

  function followHook(node: Node, use: HookUse): void {
    const value = withWrappers(node);
    const holder = value.parent!;
    if (holder.type === 'CallExpression' && holder.callee === value) {
      if (use.kind === 'makeStyles') followClasses(holder, use);
      else if (use.kind === 'makeVariants') use.reads.push({ node: holder });
    } else if (!followVariable(value, use, followHook)) use.isHandedOut = true;
  }

  function followClasses(node: Node, use: HookUse): void {
    const value = withWrappers(node);
    const holder = value.parent!;
    if (holder.type === 'MemberExpression' && holder.object === value) {
      use.reads.push({ name: keyOf(holder.property, holder.computed), node: holder });
    } else if (holder.type === 'VariableDeclarator' && holder.init === value && holder.id.type === 'ObjectPattern') {
      for (const item of holder.id.properties) {
        if (item.type === 'Property') use.reads.push({ name: keyOf(item.key, item.computed), node: item as Node });
        else use.isHandedOut = true;
      }
    } else if (holder.type !== 'ExpressionStatement' && !followVariable(value, use, followClasses))
      use.isHandedOut = true;
  }

  const found: HookUse[] = [];
  const add = (hook: Hook, starts: Node[], made?: Node): void => {
    const use = { ...hook, made, reads: [], isHandedOut: !made };
    for (const start of starts) (hook.kind === 'makeClasses' ? followClasses : followHook)(start, use);
    found.push(use);
  };
  for (const [{ node: call }, hook] of result ? hooksOf(result) : []) {
    let node = sourceCode.getNodeByRangeIndex(call.end! - 1) as Node | null;
    while (node && node.range![0] > call.start!) node = node.parent;
    if (node?.type === 'CallExpression') add(hook, [node], node);
  }
  for (const statement of sourceCode.ast.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    for (const item of statement.specifiers) {
      if (
        item.type === 'ImportNamespaceSpecifier' ||
        !/^use[A-Z]|([sS]tyles|[cC]lasses|[vV]ariants)$/.test(item.local.name)
      )
        continue;
      const name = item.type === 'ImportSpecifier' ? keyOf(item.imported, false)! : 'default';
      const hook = importedHook(builder, String(statement.source.value), name, file);
      if (hook) add(hook, sourceCode.getDeclaredVariables(item).flatMap(referencesOf));
    }
  }
  return uses.set(sourceCode, found).get(sourceCode)!;
}
