import { fail } from './problem.js';

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** A file's text, with no byte-order mark and with `\n` ending its lines. A legacy code page is never guessed. */
export function decode(file: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const hint = 'Save the file as UTF-8.';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder(encoding).decode(bytes);
    const start = Math.max(text.indexOf('\uFFFD'), 0);
    fail('token-syntax', { file, text, start, end: start + 1 }, `This isn't valid ${encoding.toUpperCase()}.`, hint);
  }
  if (text.includes('\0')) fail('token-syntax', { file, line: 1, column: 1 }, "This isn't UTF-8 or UTF-16 text.", hint);
  // A no-break space comes with text pasted from a page, and neither CSS nor YAML takes it for a space.
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00A0', ' ');
}
