import type { Place } from './place.js';

/** One message can lead through several files, and the next through the same ones. */
const KEPT_TEXTS = 8;
const recent: { text: string; starts: number[] }[] = [];

function lineStartsOf(text: string): number[] {
  const known = recent.find(entry => entry.text === text);
  if (known) return known.starts;
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  for (const { 0: end, index } of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) starts.push(index + end.length);
  if (recent.unshift({ text, starts }) > KEPT_TEXTS) recent.pop();
  return starts;
}

export function positionOf({ text, start }: Pick<Place, 'text' | 'start'>): { line: number; column: number } {
  const starts = lineStartsOf(text);
  let [line, after] = [0, starts.length];
  while (after - line > 1) {
    const middle = (line + after) >> 1;
    if (starts[middle] <= start) line = middle;
    else after = middle;
  }
  return { line: line + 1, column: Math.max(start - starts[line], 0) + 1 };
}
