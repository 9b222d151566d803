import { endOfHashbang, skipTrivia, tokensOf } from './lexer.js';

export interface Prologue {
  /** Such as `use client`, as they are written between their quotes. */
  directives: string[];
  /** Where a statement can be put in without turning a directive into an expression, or moving a hashbang. */
  prologueEnd: number;
}

/** After a line break, any other token goes on with the expression before it. */
const STARTS_STATEMENT = /^(?!in\b|instanceof\b|!=)([\p{ID_Continue}$\\"'{@~!]|\+\+|--|$)/u;

/** Reads no further than the directives, so it also serves a whole bundle. */
export function prologueOf(text: string): Prologue {
  const prologue: Prologue = { directives: [], prologueEnd: endOfHashbang(text) };
  for (;;) {
    const start = skipTrivia(text, prologue.prologueEnd);
    const [string] = (`"'`.includes(text[start]) && tokensOf('', text, { from: start, limit: 1 })) || [];
    if (!string) return prologue;
    const next = skipTrivia(text, string.end);
    const endsLine = next === text.length || /[\n\r\u2028\u2029]/.test(text.slice(string.end, next));
    if (text[next] !== ';' && !(endsLine && STARTS_STATEMENT.test(text.slice(next, next + 11)))) return prologue;
    prologue.directives.push(text.slice(start + 1, string.end - 1));
    prologue.prologueEnd = text[next] === ';' ? next + 1 : string.end;
  }
}
