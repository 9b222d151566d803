import { unescape } from '../runtime/tier-sheet.js';
import { blocksOf, type Block } from '../stylesheet/blocks.js';
import { insertedRules } from './registries.js';

/** Lists of CSS texts, the most faithful first. A name is read from the first list that has it. */
export type Sources = string[][];

// Every element of a snapshot asks about the same rules.
const ruleTexts = new WeakMap<CSSRule, string>();
const indexes = new Map<string, Map<string, Block[]>>();

function textsOf(sheet: CSSStyleSheet): string[] {
  try {
    return Array.from(sheet.cssRules, rule => ruleTexts.get(rule) ?? ruleTexts.set(rule, rule.cssText).get(rule)!);
  } catch {
    // A sheet from another origin can't be read. Its classes are reported as not found.
    return [];
  }
}

export function sourcesFor(element?: Element, styleTexts: string[] = []): Sources {
  const roots = new Set([element?.getRootNode(), element?.ownerDocument, globalThis.document]);
  const sheets = [...(roots as Set<Partial<DocumentOrShadowRoot> | undefined>)].map(root =>
    [...Array.from(root?.styleSheets ?? []), ...(root?.adoptedStyleSheets ?? [])].flatMap(textsOf),
  );
  return [insertedRules(), styleTexts, ...sheets];
}

function indexOf(css: string): Map<string, Block[]> {
  let index = indexes.get(css);
  if (index) return index;
  indexes.set(css, (index = new Map()));
  for (const block of blocksOf(unescape(css))) {
    const names = [block.selector, ...block.atRules].join(' ').match(/^@keyframes \S+|\.[\w-]+/g);
    for (const name of new Set(names)) index.set(name, [...(index.get(name) ?? []), block]);
  }
  return index;
}

/** The blocks that mention `name`, which is `.class` or `@keyframes name`. */
export function findBlocks(name: string, sources: Sources): Block[] {
  for (const texts of sources) {
    const blocks = texts.flatMap(css => indexOf(css).get(name) ?? []);
    // Two renderers may each have inserted the rule.
    if (blocks.length) return [...new Map(blocks.map(block => [JSON.stringify(block), block])).values()];
  }
  return [];
}
