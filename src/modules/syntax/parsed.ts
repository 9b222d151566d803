import type { File, Node } from '@babel/types';
import type { Place } from '../../diagnostics/index.js';

export interface Parsed {
  file: string;
  text: string;
  ast: File;
  /** What the tree leaves out, if it is a skeleton. */
  holes?: Hole[];
  /** The file's own text, if `text` is what a host's loaders or plugins made of it. */
  written?: string;
  /** What a user's Babel plugins made this code from, if it had tracked nodes. */
  source?: { parsed: Parsed; spans: Span[] };
}

/** A part of the text that has no nodes in a skeleton. */
export interface Hole {
  start: number;
  end: number;
  isType?: true;
}

/** Where the tracked node that started at `origin` stands after a user's Babel plugins. */
export interface Span {
  origin: number;
  start: number;
  end: number;
}

/** Where a node stands, in the text that the user wrote if it can be found there. */
export function placeOf(
  { file, text, written }: Pick<Parsed, 'file' | 'text' | 'written'>,
  node: Pick<Node, 'start' | 'end'>,
): Place {
  const place = { file, text, start: node.start!, end: node.end! };
  return (written !== undefined && findIn(written, place)) || place;
}

function offsetsOf(part: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) offsets.push(at);
  return offsets;
}

/** Looks for the place's text. A compiler may have changed its quotes, or anything after its first word. */
function findIn(written: string, { file, text, start, end }: Place): Place | undefined {
  const whole = text.slice(start, end);
  const firstWord = /^[\w$]*/.exec(whole)![0];
  for (const [part, wanted] of [
    [whole, whole],
    [whole, whole.replaceAll('"', "'")],
    [firstWord, firstWord],
  ]) {
    const offsets = part ? offsetsOf(wanted, written) : [];
    if (offsets.length === 0) continue;
    const at = offsets[offsetsOf(part, text).indexOf(start)] ?? offsets.at(-1);
    return { file, text: written, start: at, end: at + wanted.length };
  }
  return undefined;
}
