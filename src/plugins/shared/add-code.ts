import { sourceMapOf, type Input } from '../../builder/index.js';
import type { Mapped } from './map-files.js';
import { hasModuleSyntax, importIn, withPreamble } from './preamble.js';

/* How every host adds code to a script: the run-time script at its start, and the import of a sheet at its end. */

export type Script = Pick<Input, 'file' | 'text' | 'map'>;

interface PrependOptions {
  /** Whether a source map is wanted. By default it is if the script came with one. */
  isMapped?: boolean;
  /** A comment for the top of the file. Only a hashbang stays above it. */
  banner?: string;
}

/** Makes one line of code, or the import of a module, the first thing that a script runs. */
export function prepend(
  { file, text, map }: Script,
  first: string | { request: string },
  { isMapped = !!map, banner }: PrependOptions = {},
): Mapped {
  const edited = withPreamble(text, typeof first === 'string' ? first : importIn(text, first.request));
  if (banner) edited.prependLeft(text.startsWith('#!') ? text.indexOf('\n') + 1 : 0, `${banner}\n`);
  return { text: edited.toString(), map: isMapped ? sourceMapOf(edited, file, map) : undefined };
}

/** The script's text with imports at its end, where its source map still holds. In MDX a blank line must precede them. */
export function appendImports({ text }: Script, requests: string[], { skipsCommonJs = false } = {}): string {
  if (skipsCommonJs && !hasModuleSyntax(text)) return text;
  return `${text}\n\n${requests.map(request => `${importIn(text, request)}\n`).join('')}`;
}
