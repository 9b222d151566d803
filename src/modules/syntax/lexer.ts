import { mayHaveJsx } from './parse.js';

/*
 * A lexer for JavaScript, TypeScript and JSX that pairs brackets. It is many times quicker than the parser, and tells
 * which parts of a file the parser can skip. Libraries for this either know no JSX or are too slow to gain anything.
 */

export interface Token {
  /** A `word` is a name, a keyword or a number. A `group` is a pair of brackets with all that is between them. */
  type: 'word' | 'string' | 'template' | 'regex' | 'punctuator' | 'group' | 'jsx';
  start: number;
  end: number;
  /** The tokens in a group, if they were asked for. */
  children?: Token[];
}

/** Thrown where the text is wrong or too unusual, which is for Babel to judge. */
export const UNREADABLE = Symbol('unreadable');

/** After one of these words, a `/` starts a regular expression and a `<` starts JSX. */
const BEFORE_OPERAND = new Set(
  'await case default delete do else extends in instanceof new of return throw typeof void yield'.split(' '),
);
const BEFORE_CONDITION = new Set(['if', 'while', 'for', 'with']);
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

// Each of these is a run of one class of characters, which can be of any length.
const SPACE = /\s*/y;
const REST_OF_LINE = /.*/y;
const WORD = /[\w$#\\\u0080-\u009f\u00a1-\u167f\u1681-\u1fff\u200b-\u2027\u2060-\u2fff\u3001-\ufefe\uff00-\uffff]*/y;
const IN_QUOTES: Record<string, RegExp> = { '"': /[^"\\\n\r]*/y, "'": /[^'\\\n\r]*/y, '`': /[^`\\$]*/y };
const JSX_TEXT = /[^<>{}]*/y;

function endOfRun(run: RegExp, text: string, at: number): number {
  run.lastIndex = at;
  return run.test(text) ? run.lastIndex : at;
}

/** Where the next token starts, past white space and comments. */
export function skipTrivia(text: string, at: number): number {
  for (;;) {
    const code = text.charCodeAt(at);
    if (code === 32 || code === 10) at++;
    else if (code === 47 && text[at + 1] === '/') at = endOfRun(REST_OF_LINE, text, at);
    else if (code === 47 && text[at + 1] === '*') {
      const end = text.indexOf('*/', at + 2);
      if (end < 0) return at;
      at = end + 2;
    } else if ((code > 32 && code < 127) || at === (at = endOfRun(SPACE, text, at))) return at;
  }
}

/** The end of a byte-order mark and a hashbang's line. */
export function endOfHashbang(text: string): number {
  const start = text[0] === '\uFEFF' ? 1 : 0;
  if (!text.startsWith('#!', start)) return start;
  const end = endOfRun(REST_OF_LINE, text, start);
  return Math.min(end + (text.startsWith('\r\n', end) ? 2 : 1), text.length);
}

class Lexer {
  /** How often a `<` may yet turn out to start no element. Each such turn reads some text again. */
  private retries = 100;

  constructor(
    private readonly text: string,
    private readonly hasJsx: boolean,
    private readonly isDeep: boolean,
    private at: number,
  ) {}

  /** Reads up to and over `closer`, or until there are `limit` tokens. They go into `tokens`, if that is given. */
  read(closer: string | undefined, tokens?: Token[], limit = Infinity): void {
    const { text } = this;
    /** The last token, if it is a word and not a property's name. */
    let wordStart = -1;
    let wordEnd = -1;
    let followsOperand = false;
    let followsDot = false;
    const wordBefore = (): string => (wordStart < 0 ? '' : text.slice(wordStart, wordEnd));
    const expectsOperand = (): boolean => !followsOperand || BEFORE_OPERAND.has(wordBefore());

    while (!tokens || tokens.length < limit) {
      const start = skipTrivia(text, this.at);
      const char: string | undefined = text[start];
      this.at = start + 1;
      if (char === closer) return;
      let type: Token['type'] = 'punctuator';
      let children: Token[] | undefined;
      let isOperand = true;
      switch (char) {
        case undefined:
        case ')':
        case ']':
        case '}':
          throw UNREADABLE;
        case '(':
        case '[':
        case '{':
          type = 'group';
          isOperand = char === '[' || (char === '(' && !BEFORE_CONDITION.has(wordBefore()));
          children = tokens && this.isDeep ? [] : undefined;
          this.read(CLOSERS[char], children);
          break;
        case '"':
        case "'":
        case '`':
          type = char === '`' ? 'template' : 'string';
          this.quoted(char);
          break;
        case '/':
          if ((isOperand = expectsOperand())) type = this.regex();
          break;
        case '<':
          if (text[this.at] === '<') this.at++;
          else if (this.hasJsx && expectsOperand() && this.tryElement()) type = 'jsx';
          isOperand = type === 'jsx';
          break;
        case '+':
        case '-':
          // `++` and `--` leave an operand an operand.
          isOperand = text[this.at] === char && !!this.at++ && !expectsOperand();
          break;
        case '!':
          // So does TypeScript's assertion that a value is not null.
          isOperand = text[this.at] !== '=' && !expectsOperand();
          break;
        case '=':
          if (text[this.at] === '>') this.at++;
          isOperand = false;
          break;
        case ',':
        case ':':
        case ';':
        case '.':
          isOperand = false;
          break;
        default:
          this.at = Math.max(this.at, (wordEnd = endOfRun(WORD, text, start)));
          if ((isOperand = wordEnd > start)) type = 'word';
      }
      wordStart = type === 'word' && !followsDot ? start : -1;
      followsDot = char === '.' && text[start - 1] !== '.';
      followsOperand = isOperand;
      tokens?.push({ type, start, end: this.at, children });
    }
  }

  /** Reads one group, string, template, regular expression or element, and gives its end. */
  operand(): number {
    const char = this.text[this.at++];
    if (char === '/') this.regex();
    else if (char === '<') this.element();
    else if (char in CLOSERS) this.read(CLOSERS[char]);
    else if (char in IN_QUOTES) this.quoted(char);
    else throw UNREADABLE;
    return this.at;
  }

  private quoted(quote: string): void {
    const { text } = this;
    for (;;) {
      const end = endOfRun(IN_QUOTES[quote], text, this.at);
      this.at = end + 1;
      if (text[end] === quote) return;
      if (text[end] === '\\') this.at += text.startsWith('\r\n', this.at) ? 2 : 1;
      else if (text[end] !== '$') throw UNREADABLE;
      else if (text[this.at] === '{') this.embedded();
    }
  }

  /** Reads the braces around an expression in a template or in JSX. */
  private embedded(): void {
    this.at++;
    this.read('}');
  }

  private regex(): 'regex' {
    for (let isInClass = false; ;) {
      const char = this.text[this.at++];
      if (char === undefined || char === '\n') throw UNREADABLE;
      if (char === '\\') this.at++;
      else if (char === '[' || char === ']') isInClass = char === '[';
      else if (char === '/' && !isInClass) return 'regex';
    }
  }

  /** Type parameters start as an element does. */
  private tryElement(): boolean {
    const { at } = this;
    try {
      this.element();
      return true;
    } catch (thrown) {
      if (thrown !== UNREADABLE || this.retries-- <= 0) throw thrown;
      this.at = at;
      return false;
    }
  }

  /** Reads from after an element's first `<` to its end. */
  private element(): void {
    const { text } = this;
    if (this.tag() === 'self-closing') return;
    for (;;) {
      this.at = endOfRun(JSX_TEXT, text, this.at);
      if (text[this.at] === '{') this.embedded();
      else if (text[this.at] !== '<') throw UNREADABLE;
      else if (text[(this.at = skipTrivia(text, this.at + 1))] !== '/') this.element();
      else return void (this.at++, this.tag());
    }
  }

  private typeArguments(): void {
    for (let depth = 0; this.at < this.text.length;) {
      const char = this.text[this.at++];
      if (char === '<') depth++;
      else if (char === '>' && this.text[this.at - 2] !== '=' && --depth === 0) return;
    }
  }

  private tag(): 'self-closing' | 'open' {
    const { text } = this;
    for (let last = ''; ;) {
      const start = (this.at = skipTrivia(text, this.at));
      const char = text[start];
      if (char === '{') this.embedded();
      else if (char === '<' && last !== '' && last !== '=') this.typeArguments();
      else if (char === '"' || char === "'") this.at = text.indexOf(char, start + 1) + 1;
      else this.at = '-.:=/>'.includes(char) ? start + 1 : endOfRun(WORD, text, start);
      if (this.at <= start) throw UNREADABLE;
      if (char === '>') return last === '/' ? 'self-closing' : 'open';
      last = char;
    }
  }
}

/** The end of the group, string, template, regular expression or element that starts here. Throws `UNREADABLE`. */
export const endOfToken = (text: string, start: number, hasJsx: boolean): number =>
  new Lexer(text, hasJsx, false, start).operand();

export interface LexOptions {
  /** Gives every group its children. */
  isDeep?: boolean;
  /** Where to start, and after how many tokens to stop. */
  from?: number;
  limit?: number;
}

/** A script's outermost tokens. Undefined if its brackets and quotes don't pair, which is for the parser to explain. */
export function tokensOf(
  file: string,
  text: string,
  { isDeep = false, from, limit }: LexOptions = {},
): Token[] | undefined {
  const tokens: Token[] = [];
  try {
    new Lexer(text, mayHaveJsx(file), isDeep, from ?? endOfHashbang(text)).read(undefined, tokens, limit);
    return tokens;
  } catch (thrown) {
    if (thrown === UNREADABLE || thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}

/** Every token at every depth, each with the one before it in its group. */
export function* allTokens(tokens: Token[]): Generator<[token: Token, previous?: Token]> {
  const lists = [tokens];
  for (const list of lists) {
    for (const [index, token] of list.entries()) {
      yield [token, list[index - 1]];
      if (token.children) lists.push(token.children);
    }
  }
}
