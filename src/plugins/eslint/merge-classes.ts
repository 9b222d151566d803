import type { Rule, Scope } from 'eslint';
import { compiled } from './compiled.js';
import { hookUses, isWrapper, keyOf } from './slot-reads.js';
import { handlingOf, type Handling } from './wrappers.js';

type Node = Rule.Node;

/** What a part of a class string may be, from the least to the most in need of merging. */
const [FIXED, UNKNOWN, SLOT] = [0, 1, 2];

const CLASS_TEXT = /^[\w\s-]*$/;

function create(context: Rule.RuleContext): Rule.RuleListener {
  const { sourceCode } = context;
  let slots: Set<unknown> | undefined;

  function definitionOf(node: Node): Scope.Definition | undefined {
    for (
      let scope: Scope.Scope | null = sourceCode.getScope(node);
      scope && node.type === 'Identifier';
      scope = scope.upper
    ) {
      const variable = scope.set.get(node.name);
      if (variable) return variable.defs[0];
    }
    return undefined;
  }

  const handlings = new Map<string, Handling>();
  function handlingAt(callee: Node): Handling {
    const scope = definitionOf(callee) && sourceCode.getScope(definitionOf(callee)!.name as Node);
    if (callee.type !== 'Identifier' || !scope || !(scope.type === 'module' || scope.upper?.type === 'module'))
      return undefined;
    const { builder, input } = compiled(context);
    if (!handlings.has(callee.name)) handlings.set(callee.name, handlingOf(callee.name, input, builder));
    return handlings.get(callee.name);
  }

  function weightOf(node: Node, seen = new Set<Node>()): number {
    if (seen.has(node)) return UNKNOWN;
    seen.add(node);
    const most = (...nodes: unknown[]): number => Math.max(...nodes.map(item => weightOf(item as Node, seen)));
    if ((slots ??= new Set(hookUses(context).flatMap(({ reads }) => reads.map(read => read.node)))).has(node))
      return SLOT;
    if (isWrapper(node)) return most((node as { expression?: Node }).expression);
    switch (node.type) {
      case 'Literal':
        return FIXED;
      case 'TemplateLiteral':
        return most({ type: 'Literal' }, ...node.expressions);
      case 'LogicalExpression':
        return node.operator === '&&' ? most(node.right) : most(node.left, node.right);
      case 'ConditionalExpression':
        return most(node.consequent, node.alternate);
      case 'CallExpression':
        // Following every call's function would read much of the project.
        return (slots.size > 0 || sourceCode.text.includes('mergeClasses')) &&
          handlingAt(node.callee as Node) === 'merges'
          ? SLOT
          : UNKNOWN;
      case 'Identifier': {
        const definition = definitionOf(node);
        if (definition?.type !== 'Variable') return node.name === 'undefined' ? FIXED : UNKNOWN;
        if (slots.has((definition.name as Node).parent)) return SLOT;
        return definition.node.id === definition.name && definition.node.init ? most(definition.node.init) : UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  }

  /** One slot beside fixed names needs no merging. */
  function needMerging(parts: unknown[]): boolean {
    const weights = parts.length > 1 ? parts.map(part => weightOf(part as Node)).filter(weight => weight > FIXED) : [];
    return weights.length > 1 && weights.includes(SLOT);
  }

  function check(node: Node, parts: unknown[], how: string): void {
    if (needMerging(parts)) context.report({ node, messageId: 'joined', data: { how } });
  }

  /** The parts of lists and of `{ [name]: condition }`, as clsx takes them. */
  function itemsOf(node: Node | null): unknown[] {
    if (node?.type === 'ArrayExpression') return node.elements.flatMap(item => itemsOf(item as Node));
    if (node?.type === 'ObjectExpression')
      return node.properties.flatMap(item => (item.type !== 'Property' ? item : item.computed ? item.key : []));
    return node ? [node] : [];
  }

  const isSum = (node: Node | null): boolean => node?.type === 'BinaryExpression' && node.operator === '+';
  const termsOf = (node: Node): Node[] =>
    node.type === 'BinaryExpression' && isSum(node)
      ? [node.left, node.right].flatMap(side => termsOf(side as Node))
      : [node];

  /** A value that touches fixed text, as in `card-${size}`, is only a piece of a name. */
  function wholeNames(parts: (Node | string)[]): Node[] {
    const texts = parts.map(part =>
      typeof part === 'string' ? part : part.type === 'Literal' ? String(part.value) : '',
    );
    const isWhole = (index: number): boolean =>
      !/\S$/.test(texts[index - 1] ?? '') && !/^\S/.test(texts[index + 1] ?? '');
    // Any other text makes a selector, a key or a message.
    if (!texts.every(text => CLASS_TEXT.test(text))) return [];
    return parts.filter((part, index): part is Node => typeof part !== 'string' && isWhole(index));
  }

  return {
    BinaryExpression(node) {
      if (isSum(node) && !isSum(node.parent)) check(node, wholeNames(termsOf(node)), '`+`');
    },
    AssignmentExpression(node) {
      if (node.operator === '+=') check(node, wholeNames([node.left as Node, ...termsOf(node.right as Node)]), '`+`');
    },
    TemplateLiteral(node) {
      const parts = node.quasis.flatMap(({ value }, index) => [value.raw, (node.expressions[index] as Node) ?? '']);
      if (node.parent.type !== 'TaggedTemplateExpression') check(node, wholeNames(parts), 'a template string');
    },
    CallExpression(node) {
      const callee = node.callee as Node;
      if (callee.type === 'MemberExpression' && keyOf(callee.property, callee.computed) === 'join') {
        const list =
          callee.object.type === 'CallExpression' &&
          callee.object.callee.type === 'MemberExpression' &&
          keyOf(callee.object.callee.property, false) === 'filter'
            ? callee.object.callee.object
            : callee.object;
        if (list.type === 'ArrayExpression' && node.arguments[0] && keyOf(node.arguments[0], true) === ' ')
          check(node, itemsOf(list as Node), '`join`');
      }
      const parts = node.arguments.flatMap(item => itemsOf(item as Node));
      if (callee.type === 'Identifier' && needMerging(parts) && handlingAt(callee) === 'joins')
        check(node, parts, `\`${callee.name}\``);
    },
  };
}

export const mergeClasses: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Require mergeClasses for joining style classes' },
    schema: [],
    messages: {
      joined:
        "Joined with {{how}}, these classes keep all their declarations, and the sheet's order picks the winner. Use `mergeClasses`.",
    },
  },
  create,
};
