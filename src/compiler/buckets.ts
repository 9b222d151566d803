import type { Bucket, Buckets, Rule, RuleEntry } from './rule.js';

/** Keeps the first of the rules that have the same bucket and text. */
export function withoutRepeats(rules: Rule[]): Rule[] {
  const seen: Partial<Record<Bucket, Set<string>>> = {};
  return rules.filter(({ bucket, css }) => (seen[bucket] ??= new Set()).size < seen[bucket].add(css).size);
}

export function toBuckets(rules: readonly Rule[]): Buckets {
  const buckets: Buckets = {};
  for (const { css, bucket, priority, condition } of rules) {
    const details: Exclude<RuleEntry, string>[1] = {};
    if (priority) details.p = priority;
    if (condition) details[bucket === 'm' ? 'm' : 'x'] = condition;
    (buckets[bucket] ??= []).push(priority || condition ? [css, details] : css);
  }
  return buckets;
}

export function fromBuckets(buckets: Buckets): Rule[] {
  return Object.entries(buckets).flatMap(([bucket, entries]) =>
    entries.map(entry => {
      const [css, details] = typeof entry === 'string' ? [entry] : entry;
      return { css, bucket: bucket as Bucket, priority: details?.p ?? 0, condition: details?.m ?? details?.x ?? '' };
    }),
  );
}
