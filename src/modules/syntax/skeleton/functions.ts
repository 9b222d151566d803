import type { Node } from '@babel/types';
import { LiteralParser } from './literals.js';

/** Reads the heads of functions and classes, with their patterns. Their bodies become holes. */
export abstract class FunctionParser extends LiteralParser {
  protected abstract assignment(): Node;
  protected abstract chain(): Node;

  /** The key of a property, in an object or a pattern. */
  protected key(): Node {
    if (this.word) return this.name();
    if (!this.eat('[')) return this.isAtString() ? this.string() : this.number();
    const key = this.assignment();
    this.expect(']');
    return key;
  }

  /** What a declaration or a parameter binds, with its type. */
  protected binding(): Node {
    const start = this.at;
    const pattern = this.pattern();
    if (this.isTyped) this.eat('?');
    this.annotation();
    return Object.assign(pattern, { start, end: this.end });
  }

  private pattern(): Node {
    const start = this.at;
    if (this.eatSymbol('...')) {
      const argument = this.pattern();
      return { type: 'RestElement', start, end: this.end, argument } as Node;
    }
    if (this.char === '[') {
      const elements = this.list(']', () => (this.char === ',' ? null : this.withDefault(this.pattern())));
      return { type: 'ArrayPattern', start, end: this.end, elements } as Node;
    }
    if (this.char !== '{') return this.variable();
    const properties = this.list('}', () => (this.char === '.' ? this.pattern() : this.patternProperty()));
    return { type: 'ObjectPattern', start, end: this.end, properties } as Node;
  }

  private patternProperty(): Node {
    const [start, computed] = [this.at, this.char === '['];
    const key = this.key();
    const shorthand = !this.eat(':');
    const value = this.withDefault(shorthand ? { ...key } : this.pattern());
    return { type: 'ObjectProperty', start, end: this.end, key, computed, shorthand, value } as Node;
  }

  private withDefault(left: Node): Node {
    if (!this.eat('=')) return left;
    const right = this.assignment();
    return { type: 'AssignmentPattern', start: left.start, end: this.end, left, right } as Node;
  }

  /** From the type parameters to the return type. */
  protected parameters(isArrow = false): Node[] {
    this.generics();
    if (this.char !== '(') this.giveUp();
    const params = this.list(')', () => this.withDefault(this.binding()));
    this.annotation(isArrow);
    return params;
  }

  protected isAtFunction(): boolean {
    return this.word === 'function' || (this.word === 'async' && this.text.startsWith(' function', this.at + 5));
  }

  protected function(type: 'FunctionDeclaration' | 'FunctionExpression'): Node {
    const [start, async] = [this.at, this.eat('async')];
    this.expect('function');
    const generator = this.eat('*');
    const id = this.word ? this.variable() : null;
    const params = this.parameters();
    if (this.isTyped && type === 'FunctionDeclaration' && this.eat(';'))
      return { type: 'TSDeclareFunction', start, end: this.end, id, generator, async, params } as Node;
    const body = this.body();
    return { type, start, end: this.end, id, generator, async, params, body } as Node;
  }

  /** An arrow function, if one comes next. */
  protected arrow(): Node | undefined {
    const { at: start, char, word } = this;
    const next = word || char === '(' || char === '<' ? this.peek() : undefined;
    if (next === undefined || (word && word !== 'async' && !this.text.startsWith('=>', next))) return undefined;
    let async = false;
    let params: Node[] = [];
    const isArrow = this.attempt(() => {
      async = this.eat('async');
      if (async && this.isOnNewLine()) return false;
      params = this.word ? [this.variable()] : this.parameters(true);
      return this.eatSymbol('=>');
    });
    if (!isArrow) return undefined;
    const body = this.char === '{' ? this.body() : this.assignment();
    return { type: 'ArrowFunctionExpression', start, end: this.end, async, params, body } as Node;
  }

  protected class(type: 'ClassDeclaration' | 'ClassExpression'): Node {
    const start = this.at;
    this.expect('class');
    const id = this.word && this.word !== 'extends' && this.word !== 'implements' ? this.variable() : null;
    this.generics();
    const superClass = this.eat('extends') ? this.chain() : null;
    this.generics();
    if (this.isTyped && this.eat('implements')) this.typeHole(() => this.types());
    const body = this.body('ClassBody');
    return { type, start, end: this.end, id, superClass, body } as Node;
  }

  /** The types after `implements`, or after an interface's `extends`. */
  protected types(): void {
    do this.type();
    while (this.eat(','));
  }
}
