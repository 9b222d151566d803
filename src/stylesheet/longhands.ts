import { longhandsOf } from '../compiler/index.js';

const SIDES = ['top', 'right', 'bottom', 'left'];
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

/** Old names, and shorthands whose longhands neither share their name nor stand in the compiler's table. */
const ALSO_SETS: Record<string, string[]> = {
  'word-wrap': ['overflow-wrap'],
  'grid-gap': ['gap'],
  'grid-row-gap': ['row-gap'],
  'grid-column-gap': ['column-gap'],
  'white-space': ['white-space-collapse', 'text-wrap-mode'],
  'font-stretch': ['font-width'],
  'color-adjust': ['print-color-adjust'],
  'vertical-align': ['baseline-source', 'baseline-shift', 'alignment-baseline'],
  'line-clamp': ['max-lines', 'block-ellipsis', 'continue'],
  columns: ['column-height'],
  border: ['border-image'],
};

/** Shorthands that set every property whose name continues theirs. */
const PREFIXES =
  /^(animation|background|font|font-\w+|mask|transition|text-(box|stroke|decoration)|marker|caret|view-timeline|(column|row)-rule|interest-delay|corner)$/;

/** A logical property can stand for any physical twin, since the writing mode is not known. */
function partsOf(property: string): string[] {
  const logical = /^(.*?)-(?:(?:block|inline)(?:-start|-end)?|start|end)(-color|-style|-width)?$/.exec(property);
  if (logical && /^((scroll-)?(margin|padding)|inset|border)$/.test(logical[1])) {
    return SIDES.map(side => (logical[1] === 'inset' ? side : `${logical[1]}-${side}${logical[2] ?? ''}`));
  }
  if (logical && /^(overflow|overscroll-behavior)$/.test(logical[1])) return [logical[1]];
  if (/^border-(start|end)-(start|end)-radius$/.test(property)) return CORNERS.map(corner => `border-${corner}-radius`);
  if (/^border-(color|style|width)$/.test(property)) return SIDES.map(side => property.replace('-', `-${side}-`));
  if (/(block|inline)-size$/.test(property))
    return ['width', 'height'].map(size => property.replace(/\w+-size$/, size));
  if (property.startsWith('page-break-')) return [property.slice(5)];
  const camelCase = property.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const longhands = longhandsOf(camelCase).map(name => name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`));
  return [...longhands, ...(Object.hasOwn(ALSO_SETS, property) ? ALSO_SETS[property] : [])];
}

function expand(property: string, found = new Set<string>()): Set<string> {
  found.add(property);
  for (const part of partsOf(property)) if (!found.has(part)) expand(part, found);
  return found;
}

/** Says whether two properties can set the same longhand. */
export class Longhands {
  private readonly expansions = new Map<string, Set<string>>();

  overlap(a: string, b: string): boolean {
    if (a === b) return true;
    if (a.startsWith('--') || b.startsWith('--')) return false;
    return a === 'all' || b === 'all' || this.covers(a, b) || this.covers(b, a);
  }

  private covers(a: string, b: string): boolean {
    const [ours, theirs] = [this.expansionOf(a), this.expansionOf(b)];
    for (const name of ours) {
      if (theirs.has(name)) return true;
      if (PREFIXES.test(name)) for (const other of theirs) if (other.startsWith(`${name}-`)) return true;
    }
    return false;
  }

  private expansionOf(property: string): Set<string> {
    let expansion = this.expansions.get(property);
    if (!expansion) this.expansions.set(property, (expansion = expand(property.toLowerCase().replace(/^-\w+-/, ''))));
    return expansion;
  }
}
