import type { Cascade, CascadeRule } from './cascade.js';
import type { Family } from './conflicts.js';

export type Rules = Set<CascadeRule>;

/**
 * Makes a sheet safe to load after any other. With each rule it prints every conflicting rule that outranks it, and so
 * on for those, so the last copy of a stronger rule on the page always follows the last copy of a weaker one.
 */
export class Repeats {
  private readonly familyOf: Map<CascadeRule, Family>;
  /** For each weight and property, the families that set it. */
  private readonly index = new Map<string, Map<string, Family[]>>();

  constructor(private readonly cascade: Cascade) {
    this.familyOf = cascade.conflicts.families(cascade.rules);
    for (const family of new Set(this.familyOf.values())) {
      for (const [weight, properties] of family.footprint) {
        const byProperty = this.index.get(weight) ?? new Map<string, Family[]>();
        this.index.set(weight, byProperty);
        for (const name of properties) append(byProperty, name, family);
      }
    }
  }

  /**
   * The rules to print for `own`, given the rules of each page that can load the sheet. Rules whose repeats would
   * be more than `allowance` times their own size are left out and returned, for the entry's sheet to take.
   */
  close(own: Rules, pages: { rules: Rules }[], allowance: number): { printed: Rules; declined: CascadeRule[] } {
    const isOnPage = (rule: CascadeRule): boolean => pages.some(on => on.rules.has(rule));
    // A spare atomic rule matches nothing, but a global one would style a page that does not have it.
    const wouldLeak = (rule: CascadeRule): boolean =>
      rule.classes.length === 0 && !pages.every(on => on.rules.has(rule));
    const printed = new Set<CascadeRule>();
    const declined = new Set<CascadeRule>();
    const covered = new Map<Family, number>();
    const batches = new Map<Family, CascadeRule[]>();
    // Strongest first: those need the fewest repeats, and what they print is then free for the weaker ones.
    for (const rule of [...own].sort((a, b) => b.rank - a.rank)) append(batches, this.familyOf.get(rule)!, rule);

    for (const batch of batches.values()) {
      const added = new Set(batch.filter(rule => !printed.has(rule)));
      const wanted = [...added];
      const reached = new Map<Family, number>();
      let budget = allowance * wanted.reduce((bytes, { css }) => bytes + css.length, 1);
      for (const rule of added) {
        for (const other of this.conflictingWith(this.familyOf.get(rule)!)) {
          const done = reached.get(other) ?? covered.get(other) ?? other.members.length;
          let next = done;
          for (; next > 0 && other.members[next - 1].rank > rule.rank && budget >= 0; next--) {
            const stronger = other.members[next - 1];
            if (printed.has(stronger) || added.has(stronger) || !isOnPage(stronger)) continue;
            added.add(stronger);
            if (!own.has(stronger) || declined.has(stronger)) budget -= stronger.css.length;
            if (allowance < Infinity && wouldLeak(stronger)) budget = -1;
          }
          reached.set(other, next);
        }
        if (budget < 0) break;
      }
      if (budget < 0) for (const rule of wanted) declined.add(rule);
      else {
        for (const rule of added) printed.add(rule);
        for (const [family, next] of reached) covered.set(family, next);
      }
    }
    return { printed, declined: [...declined].filter(rule => !printed.has(rule)) };
  }

  /** The rules, and all that would bring one of them along as a repeat. */
  withWeaker(rules: Set<CascadeRule>): Set<CascadeRule> {
    const found = new Set(rules);
    const taken = new Map<Family, number>();
    for (const rule of found) {
      for (const other of this.conflictingWith(this.familyOf.get(rule)!)) {
        let next = taken.get(other) ?? 0;
        for (; other.members[next]?.rank < rule.rank; next++) found.add(other.members[next]);
        taken.set(other, next);
      }
    }
    return found;
  }

  private conflictingWith(family: Family): Family[] {
    if (family.conflicting) return family.conflicting;
    const { conflicts } = this.cascade;
    const near = new Set<Family>();
    for (const [weight, ours] of family.footprint) {
      for (const [property, families] of this.index.get(weight)!) {
        if ([...ours].some(name => conflicts.mayShareLonghand(name, property)))
          families.forEach(item => near.add(item));
      }
    }
    return (family.conflicting = [...near].filter(other => conflicts.between(family, other)));
  }
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (lists.has(key)) lists.get(key)!.push(value);
  else lists.set(key, [value]);
}
