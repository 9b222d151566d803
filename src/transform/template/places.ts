/** What a template has at some offset. Only the first two may hold a `var()`. */
export type PlaceKind =
  | 'value'
  | 'comment'
  | 'string'
  | 'url'
  | 'selector'
  | 'condition'
  | 'descriptor'
  | 'property'
  | 'declarations'
  | 'name';

export interface Place {
  kind: PlaceKind;
  /** Of the declaration, if it is in one. */
  property?: string;
}

const LITERAL = /\\[^]|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\/\*[^]*?\*\/|\/\/.*|url\((?:\\[^]|[^"'()\\])*\)/
  .source;
const TOKEN = new RegExp(`${LITERAL}|[\\w-]+\\(?|[(){};:@]|$`, 'gi');
const PASTED_SPACE = /[\u00a0\u2000-\u200a\u202f]/;
const LITERAL_OR_SPACE = new RegExp(`${LITERAL}|(${PASTED_SPACE.source})`, 'gi');
const HAS_DESCRIPTORS = /^@(font-[\w-]+|property|counter-style|page|view-transition|color-profile)/i;

/** Web pages indent with no-break spaces, which CSS takes for letters. In a string or a URL they are meant. */
export const withPlainSpaces = (css: string): string =>
  PASTED_SPACE.test(css) ? css.replace(LITERAL_OR_SPACE, (token, space) => (space ? ' ' : token)) : css;

/** The places at `offsets`, which ascend. At each of them, `css` has a letter that stands for an interpolation. */
export function placesIn(css: string, offsets: number[]): Place[] {
  const places: Place[] = [];
  const blocks: boolean[] = [];
  /** The open brackets, each with its function's name. */
  const brackets: { name: string; end: number }[] = [];
  const newStatement = (): { start: number; colon: number; first: number } => ({
    start: -1,
    colon: -1,
    first: places.length,
  });
  let statement = newStatement();

  function kindIn(end: string, offset: number, kind: PlaceKind): PlaceKind {
    const { start, colon } = statement;
    const after = css.slice(offset + 1);
    if (kind === 'comment') return kind;
    if (css[start] === '@') return 'condition';
    if (offset === start && /^[ \t]*(\n(?!\s*[{,:])|[;}]|$)/.test(after)) return 'declarations';
    if (end === '{') return 'selector';
    if (colon < 0 || offset < colon) return colon >= 0 && /^[\w-]*\s*:/.test(after) ? 'property' : 'declarations';
    if (blocks.includes(true)) return 'descriptor';
    return kind === 'value' && /^[\w-]*\(/.test(after) ? 'name' : kind;
  }

  function kindOf(token: string, index: number): PlaceKind {
    const bracket = brackets.at(-1);
    if (token[0] === '/') return 'comment';
    if (/^url\(/i.test(token) || bracket?.name === 'url(') return 'url';
    if (/^['"]/.test(token)) return 'string';
    const takesName = bracket && /^(var|env|attr)\($/.test(bracket.name);
    return takesName && !css.slice(bracket.end, index).includes(',') ? 'name' : 'value';
  }

  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    const end = index + token.length;
    if (statement.start < 0 && token[0] !== '/') statement.start = index;
    while (offsets[places.length] < end) places.push({ kind: kindOf(token, index) });
    if (/^[\w-]*\($/.test(token)) brackets.push({ name: token.toLowerCase(), end });
    else if (token === ')') brackets.pop();
    else if (token === ':' && statement.colon < 0) statement.colon = index;
    else if (token === '' || (brackets.length === 0 && /^[{};]$/.test(token))) {
      const { start, colon, first } = statement;
      for (let item = first; item < places.length; item++) {
        const property = colon < 0 || token === '{' ? undefined : css.slice(start, colon).trim();
        places[item] = { kind: kindIn(token, offsets[item], places[item].kind), property };
      }
      if (token === '{') blocks.push(HAS_DESCRIPTORS.test(css.slice(start, index)));
      if (token === '}') blocks.pop();
      statement = newStatement();
    }
  }
  return places;
}
