import type { File, Node } from '@babel/types';
import { checkSize } from './parse.js';
import type { Parsed } from './parsed.js';
import { parseSkeleton, type Skeleton } from './skeleton/index.js';

/** Gives a file's whole tree. Throws a `Failure` if the text is no script. */
export interface Parse {
  (file: string, text: string): File;
  /** Whether a user's Babel options apply to the file, so that a skeleton can't stand for its tree. */
  isCustomFor?(file: string): boolean;
}

/** A script, and the trees that have been made of it so far. */
export interface Script {
  file: string;
  text: string;
  ast?: File;
  /** Null if the file has to be parsed whole. */
  skeleton?: Skeleton | null;
}

export const treeOf = (script: Script, parse: Parse): File => (script.ast ??= parse(script.file, script.text));

/** The cheapest tree that has the script's top level and the code at the ascending `offsets`. */
export function treeWith(script: Script, offsets: number[], parse: Parse): File {
  if (script.ast || parse.isCustomFor?.(script.file)) return treeOf(script, parse);
  checkSize(script.file, script.text.length);
  if (script.skeleton === undefined) script.skeleton = parseSkeleton(script.file, script.text);
  if (!script.skeleton) return treeOf(script, parse);
  const { ast, holes } = script.skeleton;
  let next = 0;
  const isInHole = (offset: number): boolean => {
    while (holes[next]?.end <= offset) next++;
    return holes[next]?.start <= offset;
  };
  return offsets.some(isInHole) ? treeOf(script, parse) : ast;
}

const IS_MISSING = Symbol('is missing from the skeleton');

/**
 * Call it before reading the code in a range, or with none before reading all. The types inside a range don't count as
 * code. See `withCheapestTree`.
 */
export function needWholeTree({ holes }: Parsed, range?: Pick<Node, 'start' | 'end'>): void {
  if (!holes) return;
  if (!range) throw IS_MISSING;
  for (const { start, end, isType } of holes) {
    if (start >= range.end!) return;
    if (end > range.start! && !(isType && start > range.start!)) throw IS_MISSING;
  }
}

/** Does the work on the skeleton, and starts again on the whole tree if it asks for code that the skeleton lacks. */
export function withCheapestTree<T>(script: Script, parse: Parse, work: (parsed: Parsed) => T): T {
  const { file, text } = script;
  const ast = treeWith(script, [], parse);
  try {
    return work({ file, text, ast, holes: ast === script.ast ? undefined : script.skeleton!.holes });
  } catch (error) {
    if (error !== IS_MISSING) throw error;
    return work({ file, text, ast: treeOf(script, parse) });
  }
}
