import type { File, Node } from '@babel/types';
import { Failure } from '../../diagnostics/index.js';
import { tokensOf, type Token } from './lexer.js';
import type { Parsed } from './parsed.js';

export type Parse = (file: string, text: string) => File;

/**
 * A file's tree without the function bodies, blocks and JSX of its top level, which are most of its text. Offsets are
 * those of the file, but lines and columns are not.
 */
export interface Skeleton {
  ast: File;
  /** What is left out, in order. */
  holes: Token[];
}

/** A script, and the trees that have been made of it so far. */
export interface Script {
  file: string;
  text: string;
  ast?: File;
  /** Null if the file has to be parsed whole. */
  skeleton?: Skeleton | null;
}

/** After one of these, braces hold names or a value, and not statements. */
const BEFORE_DATA = /^(import|export|type|typeof|default|const|let|var|with|assert|return|throw|await|of|in)$/;

function findHoles(tokens: Token[], text: string, holes: Token[]): Token[] {
  const wordAt = (index: number): string =>
    tokens[index]?.type === 'word' ? text.slice(tokens[index].start, tokens[index].end) : '';
  tokens.forEach((token, index) => {
    if (token.children) return void findHoles(token.children, text, holes);
    if (token.type === 'jsx') return void holes.push(token);
    if (token.type !== 'group' || text[token.start] !== '{' || index === 0) return;
    const previous = tokens[index - 1];
    const isCode =
      previous.type === 'word'
        ? !BEFORE_DATA.test(wordAt(index - 1)) && wordAt(index - 2) !== 'enum'
        : previous.type === 'group' || text[previous.end - 1] === '>';
    if (isCode) holes.push(token);
  });
  return holes;
}

function parseSkeleton({ file, text }: Script, parse: Parse): Skeleton | null {
  const holes = findHoles(tokensOf(file, text) ?? [], text, []);
  if (holes.length === 0) return null;
  let [code, at] = ['', 0];
  for (const { type, start, end } of holes) {
    const [open, close] = type === 'jsx' ? ['<>', '</>'] : ['{', '}'];
    const room = end - start - open.length - close.length;
    if (room >= 0) [code, at] = [code + text.slice(at, start) + open + ' '.repeat(room) + close, end];
  }
  try {
    return { ast: parse(file, code + text.slice(at)), holes };
  } catch (error) {
    if (error instanceof Failure) return null;
    throw error;
  }
}

/** The whole tree. Throws a `Failure` if the text is no script. */
export const treeOf = (script: Script, parse: Parse): File => (script.ast ??= parse(script.file, script.text));

/** The cheapest tree that has the script's top level and the code at the ascending `offsets`. */
export function treeWith(script: Script, offsets: number[], parse: Parse): File {
  if (script.ast) return script.ast;
  if (script.skeleton === undefined) script.skeleton = parseSkeleton(script, parse);
  if (!script.skeleton) return treeOf(script, parse);
  const { ast, holes } = script.skeleton;
  let next = 0;
  const isInHole = (offset: number): boolean => {
    while (holes[next]?.end <= offset) next++;
    return holes[next]?.start < offset;
  };
  return offsets.some(isInHole) ? treeOf(script, parse) : ast;
}

const IS_MISSING = Symbol('is missing from the skeleton');

/** Call it before reading the code in a range, or with none before reading all. See `withCheapestTree`. */
export function needWholeTree({ holes }: Parsed, range?: Pick<Node, 'start' | 'end'>): void {
  if (holes && (!range || holes.some(({ start, end }) => start < range.end! && end > range.start!))) throw IS_MISSING;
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
