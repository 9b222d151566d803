/** Swapping two neighbours counts as one edit. */
function distance(from: string, to: string): number {
  let before: number[] = [];
  let row = Array.from({ length: to.length + 1 }, (_, i) => i);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const swap = i > 0 && j > 0 && from[i] === to[j - 1] && from[i - 1] === to[j] ? before[j - 1] + 1 : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(from[i] !== to[j]), swap));
    }
    [before, row] = [row, next];
  }
  return row[to.length];
}

/** The candidate that is the fewest edits from `name`, if that takes no more than `limit`. */
export function nearest(name: string, candidates: Iterable<string>, limit = Infinity): string | undefined {
  const scored = [...candidates].map(text => ({ text, edits: distance(name.toLowerCase(), text.toLowerCase()) }));
  return scored.filter(({ edits }) => edits <= limit).sort((a, b) => a.edits - b.edits)[0]?.text;
}
