import type { Node } from '@babel/types';
import { endOfHashbang, endOfToken, skipTrivia, UNREADABLE } from '../lexer.js';
import { isTypeScript, mayHaveJsx } from '../parse.js';
import type { Hole } from '../parsed.js';

const isWordPart = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95 || code === 36;

const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** A cursor in a script. It always stands at the start of a token. */
export class Scanner {
  readonly holes: Hole[] = [];
  protected readonly isTyped: boolean;
  protected readonly hasJsx: boolean;
  /** Where the next token starts, and where the last one ended. */
  protected at = 0;
  protected end = 0;
  /** The next token's first character. */
  protected char: string | undefined;
  /** The next token, if it is a name or a keyword. Otherwise empty. */
  protected word = '';

  constructor(
    file: string,
    protected readonly text: string,
  ) {
    this.isTyped = isTypeScript(file);
    this.hasJsx = mayHaveJsx(file);
    this.moveTo(endOfHashbang(text));
  }

  /** Leaves the file to Babel. */
  protected giveUp(): never {
    throw UNREADABLE;
  }

  /** Goes on after a token that ends here. */
  protected moveTo(end: number): void {
    const { text } = this;
    const at = skipTrivia(text, end);
    let wordEnd = at;
    if (text.charCodeAt(at) > 57 || text[at] === '$') while (isWordPart(text.charCodeAt(wordEnd))) wordEnd++;
    // A name may go on with an escape, or with a letter that is not ASCII.
    if (text.charCodeAt(wordEnd) > 126 || text[wordEnd] === '\\') this.giveUp();
    this.end = end;
    this.at = at;
    this.char = text[at];
    this.word = wordEnd > at ? text.slice(at, wordEnd) : '';
  }

  /** Steps over a word, or over one character. */
  protected next(): void {
    this.moveTo(this.at + (this.word.length || 1));
  }

  /** Steps over the word or character, if it comes next. */
  protected eat(token: string): boolean {
    if ((this.word || this.char) !== token) return false;
    this.next();
    return true;
  }

  /** The same, for `=>`, `...` and the like. */
  protected eatSymbol(symbol: string): boolean {
    if (this.char !== symbol[0] || !this.text.startsWith(symbol, this.at)) return false;
    this.moveTo(this.at + symbol.length);
    return true;
  }

  protected expect(token: string): void {
    if (!this.eat(token)) this.giveUp();
  }

  /** Where the token after the next word or character starts. */
  protected peek(): number {
    return skipTrivia(this.text, this.at + (this.word.length || 1));
  }

  protected isOnNewLine(): boolean {
    return LINE_BREAK.test(this.text.slice(this.end, this.at));
  }

  /** Tries a reading, and goes back if it does not fit. */
  protected attempt(read: () => boolean): boolean {
    const [end, holes] = [this.end, this.holes.length];
    try {
      if (read()) return true;
    } catch (thrown) {
      if (thrown !== UNREADABLE) throw thrown;
    }
    this.holes.length = holes;
    this.moveTo(end);
    return false;
  }

  /** The items between an opening bracket and its `closer`, with commas between them. */
  protected list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    this.next();
    while (!this.eat(closer)) {
      items.push(item());
      if (this.char !== closer) this.expect(',');
    }
    return items;
  }

  /** Steps over a pair of brackets, a JSX element, a string or a template, and all that is in it. */
  protected skip(hasJsx = this.hasJsx): void {
    this.moveTo(endOfToken(this.text, this.at, hasJsx));
  }

  /** Makes a hole of the braces that come next. */
  protected body(type: 'BlockStatement' | 'ClassBody' = 'BlockStatement'): Node {
    const start = this.at;
    if (this.char !== '{') this.giveUp();
    this.skip();
    this.holes.push({ start, end: this.end });
    return { type, start, end: this.end, body: [] } as Node;
  }
}
