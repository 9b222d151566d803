import { MAX_DEPTH } from '../compiler/argument.js';

/** Each list in a nested selector multiplies the lists around it, so a few lines can stand for gigabytes. */
const MAX_SELECTORS = 65_536;

export interface Excess {
  offset: number;
  summary: string;
  hint: string;
}

const TOKEN =
  /\\[^]|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\/\*[^]*?\*\/|\/\/.*|url\([^"'()]*\)|:global\(|[()[\]{};,&@]/g;

/** The first place where CSS text is too deep, or multiplies its selectors too often, to be compiled. */
export function excessIn(css: string): Excess | undefined {
  if (css.length <= MAX_DEPTH && !css.includes('{')) return undefined;
  /** For each open block, how many times its rule repeats the outermost selector. */
  const blocks = [1];
  const brackets: { isGlobal: boolean; items: number }[] = [];
  const newHead = (): { items: number; parents: number; globals: number; isAtRule: boolean } => ({
    items: 1,
    parents: 0,
    globals: 1,
    isAtRule: false,
  });
  let head = newHead();
  for (const { 0: token, index: offset } of css.matchAll(TOKEN)) {
    if (token === '(' || token === '[' || token === ':global(') brackets.push({ isGlobal: token.length > 1, items: 1 });
    else if (token === ')' || token === ']') {
      const closed = brackets.pop();
      if (closed?.isGlobal) head.globals *= closed.items;
    } else if (token === ',') (brackets.at(-1) ?? head).items++;
    else if (token === '&') head.parents++;
    else if (token === '@') head.isAtRule = true;
    else if (token.length === 1) {
      const factor = head.isAtRule ? 1 : Math.max(head.items, head.parents) * head.globals;
      if (token === '{') blocks.push(blocks.at(-1)! * factor);
      else if (token === '}' && blocks.length > 1) blocks.pop();
      head = newHead();
    }
    if (blocks.length - 1 > MAX_DEPTH || brackets.length > MAX_DEPTH) {
      return { offset, summary: `This CSS is nested more than ${MAX_DEPTH} levels deep.`, hint: 'Flatten it.' };
    }
    if (blocks.at(-1)! > MAX_SELECTORS) {
      const summary = `These nested selectors multiply to more than ${MAX_SELECTORS.toLocaleString('en')}.`;
      return { offset, summary, hint: 'Nest fewer lists, or put each list in `:is()`.' };
    }
  }
  return undefined;
}
