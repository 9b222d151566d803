import type { File } from '@babel/types';
import { UNREADABLE } from '../lexer.js';
import type { Hole } from '../parsed.js';
import { StatementParser } from './statements.js';

/**
 * A file's tree in Babel's format, without its function bodies, blocks, JSX and types, which are most of its text. Its
 * nodes have offsets, but no `loc`, `extra` or comments.
 */
export interface Skeleton {
  ast: File;
  /** What is left out, in order. */
  holes: Hole[];
}

/**
 * A small parser for the usual syntax of a module's top level, several times quicker than Babel's. It gives null for
 * anything that it does not know or that could be read in two ways, and explains no error: Babel then parses the file.
 */
export function parseSkeleton(file: string, text: string): Skeleton | null {
  // Flow's pragma changes what `f<T>(x)` means.
  if (text.includes('@flow')) return null;
  try {
    const parser = new StatementParser(file, text);
    return { ast: parser.file(), holes: parser.holes };
  } catch (thrown) {
    if (thrown === UNREADABLE || thrown instanceof RangeError) return null;
    throw thrown;
  }
}
