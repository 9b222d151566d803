import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import { failed } from '../../diagnostics/index.js';

const MAX_SOURCE_SIZE = 16 * 2 ** 20;

export const isScript = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file);

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

/** A `.ts` file can't have JSX, because `<T>x` is a cast there. */
export const mayHaveJsx = (file: string): boolean => !/\.[cm]?ts$/.test(file);

const LENIENT: ParserOptions = {
  sourceType: 'module',
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
};

/** The likeliest dialect comes first. */
function dialectsOf(file: string, text: string): ParserOptions[] {
  const typed: ParserPlugin[] = mayHaveJsx(file) ? ['typescript', 'jsx'] : ['typescript'];
  const language: ParserPlugin[] = isTypeScript(file) ? typed : ['jsx'];
  const standard: ParserPlugin[] = [...language, 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'];
  const flow: ParserOptions[] = isTypeScript(file) ? [] : [{ ...LENIENT, plugins: [...standard, 'flow'] }];
  // Only in a file with Flow's pragma is `f<T>(x)` a call.
  const isFlow = text.includes('@flow');
  return [
    ...(isFlow ? flow : []),
    { ...LENIENT, plugins: standard },
    { ...LENIENT, plugins: [...language, 'decorators-legacy', 'decoratorAutoAccessors'] },
    { ...LENIENT, plugins: standard, sourceType: 'script' },
    ...(isFlow ? [] : flow),
  ];
}

export function checkSize(file: string, size: number): void {
  if (size > MAX_SOURCE_SIZE) throw failed('too-large', MAX_SOURCE_SIZE).at({ file, text: '', start: 0, end: 0 });
}

/** Throws a `Failure`: that of the dialect which read furthest. */
export function parse(file: string, text: string): File {
  checkSize(file, text.length);
  const parser = require('@babel/parser') as typeof import('@babel/parser');
  let furthest: { message: string; pos?: number } | undefined;
  for (const dialect of dialectsOf(file, text)) {
    try {
      return parser.parse(text, dialect) as File;
    } catch (thrown) {
      if (thrown instanceof RangeError) {
        throw failed('syntax', 'it is nested more deeply than the parser can follow').at({
          file,
          text,
          start: 0,
          end: 1,
        });
      }
      const error = thrown as Error & { pos?: number };
      if (!furthest || (error.pos ?? 0) > (furthest.pos ?? 0)) furthest = error;
    }
  }
  const start = furthest!.pos ?? 0;
  const isWide = /^.{0,3}\0/s.test(text);
  const description = isWide ? 'it is saved as UTF-16, not UTF-8' : furthest!.message.replace(/\.? \(\d+:\d+\)$/, '');
  throw failed('syntax', description).at({ file, text, start, end: start + 1 });
}
