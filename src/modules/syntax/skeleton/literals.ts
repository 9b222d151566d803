import type * as t from '@babel/types';
import type { Node } from '@babel/types';
import { endOfToken } from '../lexer.js';
import { TypeSkipper } from './types.js';

const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if import in instanceof let new null return super switch this throw true try typeof var void while with
  yield`.split(/\s+/),
);

const NUMBER = /(?:0x[\da-f]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(?![\w$.])/iy;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|([^]))/g;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' };
const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
const FLAGS = /[a-z]*/y;

/** Reads names and literals. */
export abstract class LiteralParser extends TypeSkipper {
  protected abstract expression(): Node;

  /** Any word, as after a dot. */
  protected name(): t.Identifier {
    const { at: start, word: name } = this;
    if (!name) this.giveUp();
    this.next();
    return { type: 'Identifier', start, end: this.end, name };
  }

  protected variable(): t.Identifier {
    return RESERVED.has(this.word) ? this.giveUp() : this.name();
  }

  protected isAtString(): boolean {
    return this.char === '"' || this.char === "'";
  }

  protected string(): t.StringLiteral {
    const start = this.at;
    if (!this.isAtString()) this.giveUp();
    this.skip();
    return {
      type: 'StringLiteral',
      start,
      end: this.end,
      value: this.cooked(this.text.slice(start + 1, this.end - 1)),
    };
  }

  private cooked(raw: string): string {
    if (!raw.includes('\\')) return raw;
    return raw.replace(ESCAPE, (_escape, unit?: string, byte?: string, char?: string) => {
      if (char === undefined) return String.fromCharCode(parseInt(unit ?? byte!, 16));
      return /[\dux\n\r\u2028\u2029]/.test(char) ? this.giveUp() : (ESCAPED[char] ?? char);
    });
  }

  protected number(): Node {
    const start = (NUMBER.lastIndex = this.at);
    this.moveTo(NUMBER.test(this.text) ? NUMBER.lastIndex : this.giveUp());
    return { type: 'NumericLiteral', start, end: this.end, value: Number(this.text.slice(start, this.end)) };
  }

  protected regex(): Node {
    const start = this.at;
    const patternEnd = (FLAGS.lastIndex = endOfToken(this.text, start, false));
    const [flags] = FLAGS.exec(this.text)!;
    this.moveTo(patternEnd + flags.length);
    return { type: 'RegExpLiteral', start, end: this.end, pattern: this.text.slice(start + 1, patternEnd - 1), flags };
  }

  protected template(): Node {
    const { text, at: start } = this;
    const [expressions, quasis]: Node[][] = [[], []];
    for (;;) {
      const from = (TEMPLATE_STOP.lastIndex = this.at + 1);
      let stop: RegExpExecArray;
      do stop = TEMPLATE_STOP.exec(text) ?? this.giveUp();
      while (stop[0][0] === '\\');
      const [raw, tail] = [text.slice(from, stop.index).replace(/\r\n?/g, '\n'), stop[0] === '`'];
      const value = { raw, cooked: this.cooked(raw) };
      quasis.push({ type: 'TemplateElement', start: from, end: stop.index, value, tail });
      this.moveTo(stop.index + stop[0].length);
      if (tail) return { type: 'TemplateLiteral', start, end: this.end, expressions, quasis } as Node;
      expressions.push(this.expression());
      if (this.char !== '}') this.giveUp();
    }
  }
}
