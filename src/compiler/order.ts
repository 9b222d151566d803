import type { Rule } from './rule.js';

export type CompareConditions = (a: string, b: string) => number;

export interface OrderOptions {
  /** Replaces the default order of media conditions. A later one wins. */
  compareMediaQueries?: CompareConditions;
  /** Replaces the default order of container conditions. */
  compareContainerQueries?: CompareConditions;
}

const BUCKETS = 'rgdlvwfihasktmcx';
const SIZE = /\((?:([\d.]+\w*)([<>])=?)?(min-|max-)?(width|height|\w+-size)(?:([:<>])=?([\d.]+\w*))?\)/g;

/** A bound as text that sorts by size: upwards for a minimum, and downwards for a maximum. */
function bound(isMaximum: boolean, feature: string, length: string): string {
  const pixels = parseFloat(length) * (/em$/.test(length) ? 16 : 1);
  return `(${isMaximum ? 'max' : 'min'}-${feature}:${(5e8 + (isMaximum ? -pixels : pixels)).toFixed(3)})`;
}

function sortKey(condition: string): string {
  const compact = condition.replace(/\s*([:<>=)])\s*(?!and)/g, '$1');
  const key = compact.replace(SIZE, (all, left, leftSign, prefix, feature, sign, right) => {
    const bounds = [
      left ? bound(leftSign === '>', feature, left) : '',
      right && (prefix || sign !== ':') ? bound(prefix === 'max-' || sign === '<', feature, right) : '',
    ];
    return bounds.sort().reverse().join('') || all;
  });
  return key === compact ? condition : key.replace(/^(only )?(screen|all) and /, '');
}

const compareText = (a: string, b: string): number => +(a > b) - +(a < b);

/** Widths and heights sort by size, and everything else by the alphabet. */
export const compareConditions: CompareConditions = (a, b) => compareText(sortKey(a), sortKey(b));

/** What places a rule in the cascade. Rules that share it keep the order in which they were written. */
export type Tier = Pick<Rule, 'bucket' | 'condition' | 'priority'>;

export function compareTiers(a: Tier, b: Tier, options: OrderOptions): number {
  const compare =
    (a.bucket === 'm' ? options.compareMediaQueries : options.compareContainerQueries) ?? compareConditions;
  return (
    BUCKETS.indexOf(a.bucket) - BUCKETS.indexOf(b.bucket) ||
    (a.condition === b.condition ? 0 : compare(a.condition, b.condition) || compareText(a.condition, b.condition)) ||
    a.priority - b.priority
  );
}
