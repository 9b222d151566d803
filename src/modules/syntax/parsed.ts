import type { File, Node } from '@babel/types';
import type { Place } from '../../diagnostics/index.js';

export interface Parsed {
  file: string;
  text: string;
  ast: File;
  /** What a user's Babel plugins made this code from, if it had landmarks. */
  source?: { parsed: Parsed; spans: Span[] };
}

/** Where the landmark that started at `origin` stands after a user's Babel plugins. */
export interface Span {
  origin: number;
  start: number;
  end: number;
}

export const placeOf = ({ file, text }: Pick<Parsed, 'file' | 'text'>, node: Node): Place => ({
  file,
  text,
  start: node.start!,
  end: node.end!,
});
