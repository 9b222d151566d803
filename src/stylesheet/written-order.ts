import type { CascadeRule } from './cascade.js';

/** The rules of one group in one call, as written. */
interface Run {
  rules: CascadeRule[];
  /** All before this index are placed. */
  start: number;
}

/** Which rules the calls wrote before which. It keeps lists and not pairs, which would grow with the square. */
export class WrittenOrder {
  readonly placed = new Set<CascadeRule>();
  /** Each rule's index in each of its runs, in the order of the calls. */
  private readonly runs = new Map<CascadeRule, Map<Run, number>>();

  constructor(calls: CascadeRule[][]) {
    for (const rules of calls) {
      if (rules[0]?.bucket === 'g') continue;
      const groups = new Map<string, Run>();
      for (const rule of rules) {
        const run = groups.get(rule.group) ?? groups.set(rule.group, { rules: [], start: 0 }).get(rule.group)!;
        const own = this.runs.get(rule) ?? this.runs.set(rule, new Map()).get(rule)!;
        if (!own.has(run)) own.set(run, run.rules.push(rule) - 1);
      }
    }
  }

  /** The rules of its group that are not placed yet, and that the first call with both wrote before `rule`. */
  *before(rule: CascadeRule): Generator<CascadeRule> {
    for (const [run, end] of this.runs.get(rule) ?? []) {
      while (this.placed.has(run.rules[run.start])) run.start++;
      for (let index = run.start; index < end; index++) {
        const other = run.rules[index];
        if (!this.placed.has(other) && this.firstWithBoth(rule, other) === run) yield other;
      }
    }
  }

  private firstWithBoth(a: CascadeRule, b: CascadeRule): Run | undefined {
    const [ours, theirs] = [this.runs.get(a)!, this.runs.get(b)!];
    for (const run of (ours.size < theirs.size ? ours : theirs).keys())
      if (ours.has(run) && theirs.has(run)) return run;
  }
}
