/** Escapes, strings, comments (stylis also knows `//`) and unquoted URLs: punctuation means nothing inside them. */
const OPAQUE =
  /\\[^]|"[^"\\\n]*(\\[^][^"\\\n]*)*"|'[^'\\\n]*(\\[^][^'\\\n]*)*'|\/\*[^]*?\*\/|\/\/.*\n|url\([^"'()\\]*\)/g;
const INNERMOST_BRACKETS = /\([^()[\]{}]*\)|\[[^()[\]{}]*]|{[^()[\]{}]*}/g;

/**
 * Blanks out all but the top level of `text`, keeping every position. Whatever is left open stays visible, and so does
 * a `{}` block, as a run of NULs, unless `allowBlocks` is set.
 */
export function topLevel(text: string, allowBlocks?: boolean): string {
  if (!/[^\w #%.,:-]/.test(text)) return text;
  let rest = text.replace(OPAQUE, token => (token[0] === '/' ? ' ' : '_').repeat(token.length));
  // To stylis, a NUL ends the text, even inside a string.
  if (text.includes('\0') || /["'\\]|\/[*/]/.test(rest)) return '\0';
  do {
    text = rest;
    rest = text.replace(INNERMOST_BRACKETS, group =>
      (group[0] === '{' && !allowBlocks ? '\0' : '_').repeat(group.length),
    );
  } while (rest !== text);
  return rest;
}

/** Whether a property name, selector or condition ends where it should, and so can't affect the text after it. */
export function isSafeKey(key: string): boolean {
  return !/[()[\]{};\0]/.test(topLevel(key));
}

/** The same for a value, which may end in semicolons. A custom property may hold balanced braces. */
export function isSafeValue(property: string, value: string | number): boolean {
  return !/[()[\]{}\0]|;\s*[^\s;]/.test(topLevel(`${value}`, property.startsWith('--')));
}

/** The same for whole rules. */
export function isSafeSheet(css: string): boolean {
  return !/[()[\]{}\0]/.test(topLevel(css + '\n', true));
}
