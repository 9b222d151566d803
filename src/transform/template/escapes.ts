const ESCAPE = /\r\n?|\\(?:\r\n|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|[^])/g;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v' };

function read(escape: string): string {
  if (escape[0] === '\r') return '\n';
  const body = escape.slice(1);
  if (/^[\r\n\u2028\u2029]/.test(body)) return '';
  if (body.length > 1) return String.fromCodePoint(parseInt(body.replace(/[xu{}]/g, ''), 16));
  // JavaScript refuses `\2022`, and has no use for `\f101`, `\e900` or `\:`. They are meant for CSS.
  return CONTROLS[body] ?? (/[\\`${}'"]/.test(body) ? body : escape);
}

/** A template's text in pieces, each with its offset in `written`. Each escape is judged by itself. */
export function* piecesOf(written: string): Generator<[text: string, offset: number]> {
  let from = 0;
  for (const { 0: escape, index } of written.matchAll(ESCAPE)) {
    yield [written.slice(from, index), from];
    yield [read(escape), index];
    from = index + escape.length;
  }
  yield [written.slice(from), from];
}
