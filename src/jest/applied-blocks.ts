import { compareTiers } from '../compiler/order.js';
import { longhandsOf } from '../compiler/shorthands.js';
import { propertyOf, type Block } from '../stylesheet/blocks.js';
import type { ClassList } from './class-list.js';
import { findBlocks, type Sources } from './rule-sources.js';

interface Declared {
  text: string;
  origin: Block;
  isReset: boolean;
}

const camelCase = (declaration: string): string =>
  propertyOf(declaration).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
const isImportant = ({ text }: Declared): boolean => /!\s*important$/.test(text);
const compareText = (a: string, b: string): number => +(a > b) - +(a < b);

/** Only a reset class loses for certain. A property repeated in one block is a list of fallbacks. */
function overrides(later: Declared, earlier: Declared): boolean {
  if (!earlier.isReset || (isImportant(earlier) && !isImportant(later))) return false;
  const [winner, loser] = [camelCase(later.text), camelCase(earlier.text)];
  return winner === loser ? later.origin !== earlier.origin : longhandsOf(winner).includes(loser);
}

const tierOf = ({ atRules }: Block) =>
  ({ bucket: atRules.length ? 'm' : 'd', condition: atRules.join(' '), priority: 0 }) as const;

function compareBlocks(a: Block, b: Block): number {
  const ownFirst = +(b.selector === '&') - +(a.selector === '&');
  return compareTiers(tierOf(a), tierOf(b), {}) || ownFirst || compareText(a.selector, b.selector);
}

/** One sorted block for each context that the classes style, with `&` for the element, and the classes that have none. */
export function appliedBlocks({ resets, atoms }: ClassList, sources: Sources): { blocks: Block[]; missing: string[] } {
  const contexts = new Map<string, { atRules: string[]; selector: string; declared: Declared[] }>();
  const missing: string[] = [];
  for (const name of new Set([...resets, ...atoms])) {
    const found = findBlocks('.' + name, sources);
    if (!found.length) missing.push(name);
    const unhash = (text: string): string => text.replace(/\.[\w-]+/g, match => (match === '.' + name ? '&' : match));
    for (const origin of found) {
      const [atRules, selector] = [origin.atRules.map(unhash), unhash(origin.selector)];
      const key = [...atRules, selector].join('{');
      const context = contexts.get(key) ?? { atRules, selector, declared: [] };
      contexts.set(key, context);
      for (const text of origin.declarations) {
        const later = { text, origin, isReset: resets.includes(name) };
        context.declared = [...context.declared.filter(earlier => !overrides(later, earlier)), later];
      }
    }
  }
  const blocks = [...contexts.values()].map(({ atRules, selector, declared }) => ({
    atRules,
    selector,
    declarations: declared.map(({ text }) => text).sort((a, b) => compareText(propertyOf(a), propertyOf(b))),
  }));
  return { blocks: blocks.sort(compareBlocks), missing };
}
