import type { Entry } from './entry.js';
import type { Fact } from './facts.js';

/* A file of the cache. Its first line lists the facts and the entries, and the outputs follow, parsed only when wanted. */

type Head = [facts: Fact[], entries: [key: string, digest: string, facts: number[], length: number][]];

export function printSegment(entries: Map<string, Entry>): Buffer {
  const numbers = new Map<Fact, number>();
  const numberOf = (fact: Fact): number => numbers.get(fact) ?? numbers.set(fact, numbers.size).size - 1;
  const outputs = [...entries.values()].map(({ output }) =>
    typeof output === 'string' ? Buffer.from(output) : output,
  );
  const listed: Head[1] = [...entries].map(([key, { digest, facts }], index) => [
    key,
    digest,
    facts.map(numberOf),
    outputs[index].length,
  ]);
  return Buffer.concat([Buffer.from(`${JSON.stringify([[...numbers.keys()], listed])}\n`), ...outputs]);
}

export function parseSegment(bytes: Buffer): [string, Entry][] {
  let end = bytes.indexOf('\n') + 1;
  const [facts, listed] = JSON.parse(bytes.toString('utf8', 0, end)) as Head;
  return listed.map(([key, digest, numbers, length]) => [
    key,
    { digest, facts: numbers.map(number => facts[number]), output: bytes.subarray(end, (end += length)) },
  ]);
}
