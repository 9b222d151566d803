import { spliced, type Input, type Splice } from '../../builder/index.js';
import { endOfHashbang, prologueOf, recordOf } from '../../modules/index.js';
import type { Mapped } from './map-files.js';

/* How every host adds code to a script: the run-time script at its start, and the import of a sheet at its end. */

export type Script = Pick<Input, 'file' | 'text' | 'map'>;

interface PrependOptions {
  /** Whether a source map is wanted. By default it is if the script came with one. */
  isMapped?: boolean;
  /** A comment for the top of the file. Only a hashbang stays above it. */
  banner?: string;
}

/** A script with no module syntax may be either kind, and is taken for CommonJS if it has that one's words. */
function isCommonJs({ file, text }: Script): boolean {
  if (/\.(m[jt]s|mdx?)$/.test(file) || !(text.includes('exports') || text.includes('require'))) return false;
  return !recordOf({ file, text }).isEsm;
}

const importIn = (script: Script, request: string): string =>
  isCommonJs(script) ? `require(${JSON.stringify(request)});` : `import ${JSON.stringify(request)};`;

const insertion = (at: number, code: string): Splice => ({ start: at, end: at, code });

/** Puts code after a script's directives. */
export const atStart = (text: string, code: string): Splice => insertion(prologueOf(text).prologueEnd, `;${code}`);

/** Makes one line of code, or the import of a module, the first thing that a script runs. Lines keep their numbers. */
export function prepend(
  { file, text, map }: Script,
  first: string | { request: string },
  { isMapped = !!map, banner }: PrependOptions = {},
): Mapped {
  const code = typeof first === 'string' ? first : importIn({ file, text }, first.request);
  const above = banner ? [insertion(endOfHashbang(text), `${banner}\n`)] : [];
  return spliced({ file, text, map }, [...above, atStart(text, code)], isMapped);
}

/** The script's text with imports at its end, where its source map still holds. In MDX a blank line must precede them. */
export function appendImports({ file, text }: Script, requests: string[], { skipsCommonJs = false } = {}): string {
  if (skipsCommonJs && !recordOf({ file, text }).isEsm) return text;
  return `${text}\n\n${requests.map(request => `${importIn({ file, text }, request)}\n`).join('')}`;
}
