import type { Rule } from 'eslint';
import { hookUses, isWrapper, keyOf } from './slot-reads.js';

/** The keys that a call writes in place. A slot from a spread or a constant may serve other calls too. */
function writtenKeys(call: Rule.Node): [string | undefined, Rule.Node][] {
  let object = call.type === 'CallExpression' ? (call.arguments[0] as Rule.Node | undefined) : undefined;
  while (object && isWrapper(object)) object = (object as unknown as { expression: Rule.Node }).expression;
  if (object?.type !== 'ObjectExpression') return [];
  return object.properties.flatMap(item =>
    item.type === 'Property' ? [[keyOf(item.key, item.computed), item.key as Rule.Node]] : [],
  );
}

export const noUnusedSlots: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report a slot that nothing can read, and a read of a slot that does not exist' },
    schema: [],
    messages: {
      unused: 'The slot `{{name}}` is never used, but its rules are shipped. Remove it.',
      absent: 'There is no slot `{{name}}`, so this is undefined. The slots are: {{slots}}.',
    },
  },
  create: context => ({
    Program() {
      for (const { slots, made, reads, isHandedOut, kind } of hookUses(context)) {
        if (kind !== 'makeStyles' && kind !== 'makeClasses') continue;
        for (const { name, node } of reads) {
          if (!slots || name === undefined || slots.includes(name) || name in Object.prototype) continue;
          const key = node.type === 'MemberExpression' ? node.property : node;
          context.report({ node: key, messageId: 'absent', data: { name, slots: slots.join(', ') } });
        }
        const read = new Set(reads.map(({ name }) => name));
        if (!made || isHandedOut || read.has(undefined)) continue;
        for (const [name, node] of writtenKeys(made)) {
          if (name !== undefined && !read.has(name)) context.report({ node, messageId: 'unused', data: { name } });
        }
      }
    },
  }),
};
