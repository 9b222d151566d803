function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, i) => i);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(from[i] !== to[j])));
    }
    row = next;
  }
  return row[to.length];
}

/** The candidate that is the fewest edits from `name`. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const scored = [...candidates].map(text => ({ text, edits: distance(name.toLowerCase(), text.toLowerCase()) }));
  return scored.sort((a, b) => a.edits - b.edits)[0]?.text;
}
