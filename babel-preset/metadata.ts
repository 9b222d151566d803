import type { CompiledCall } from '../src/transform/compile-call.js';

/** The rules of each hook, by the name of the variable that holds it. */
interface Metadata {
  cssEntries: Record<string, Record<string, string[]>>;
  cssResetEntries: Record<string, string[]>;
  cssStaticEntries: Record<string, string[]>;
}

export function metadataOf(calls: CompiledCall[]): Metadata {
  const metadata: Metadata = { cssEntries: {}, cssResetEntries: {}, cssStaticEntries: {} };
  for (const { call, rules, slots } of calls) {
    const id = call.ancestors.findLast(node => node.type === 'VariableDeclarator')?.id;
    const name = id?.type === 'Identifier' ? id.name : 'unknownHook';
    const texts = rules.map(({ css }) => css);
    if (slots) {
      const rulesOf = (classes: (string | 0)[]): string[] =>
        [...new Set(classes)].flatMap(item => (item && texts.find(css => new RegExp(`\\.${item}\\b`).test(css))) || []);
      const entries = Object.entries(slots).map(([slot, classes]) => [slot, rulesOf(Object.values(classes).flat())]);
      metadata.cssEntries[name] = Object.fromEntries(entries);
    } else if (call.kind.name === 'makeResetStyles') {
      metadata.cssResetEntries[name] = ['r', 's'].flatMap(bucket => texts.filter((_, i) => rules[i].bucket === bucket));
    } else if (call.kind.name === 'makeStaticStyles') metadata.cssStaticEntries[name] = texts;
  }
  return metadata;
}
