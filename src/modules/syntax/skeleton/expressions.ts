import type { Node } from '@babel/types';
import { FunctionParser } from './functions.js';

const OPERATOR = /\+\+|--|=>|[=!]==?|(?:\?\?|\|\||&&|>>>?|<<|\*\*|[-+*/%&|^<>])=?|=/y;

/** The binary operators, from the loosest to the tightest. */
const PRECEDENCE = new Map(
  ['?? ||', '&&', '|', '^', '&', '== != === !==', '< > <= >= in instanceof as satisfies', '<< >> >>>', '+ -', '* / %'] //
    .flatMap((operators, index) => operators.split(' ').map(operator => [operator, index + 1] as const)),
);

const UNARY = new Set(['!', '~', '+', '-', 'typeof', 'void', 'delete', 'await']);

export class ExpressionParser extends FunctionParser {
  /** In TypeScript, `a < b > (c)` may be a call, with type arguments that `TypeSkipper` could not read. */
  protected hasLessThan = false;

  protected expression(): Node {
    const start = this.at;
    const expressions = [this.assignment()];
    while (this.eat(',')) expressions.push(this.assignment());
    return expressions[1]
      ? ({ type: 'SequenceExpression', start, end: this.end, expressions } as Node)
      : expressions[0];
  }

  protected assignment(): Node {
    const start = this.at;
    const arrow = this.arrow();
    if (arrow) return arrow;
    const left = this.binary(0);
    const operator = this.operator();
    if (!operator && this.eat('?')) {
      const consequent = this.assignment();
      this.expect(':');
      const alternate = this.assignment();
      return { type: 'ConditionalExpression', start, end: this.end, test: left, consequent, alternate } as Node;
    }
    if (!operator.endsWith('=')) return left;
    if (left.type !== 'Identifier' && left.type !== 'MemberExpression') this.giveUp();
    this.eatSymbol(operator);
    const right = this.assignment();
    return { type: 'AssignmentExpression', start, end: this.end, operator, left, right } as Node;
  }

  /** The word or operator that comes next. */
  private operator(): string {
    const { char, word } = this;
    if (word || char === ',' || char === ')' || char === '}' || char === ']' || char === ';') return word;
    OPERATOR.lastIndex = this.at;
    return OPERATOR.exec(this.text)?.[0] ?? '';
  }

  private binary(loosest: number): Node {
    const start = this.at;
    let left = this.unary();
    for (;;) {
      const operator = this.operator();
      const precedence = (operator && PRECEDENCE.get(operator)) || 0;
      if (precedence <= loosest) return left;
      if (operator === 'as' || operator === 'satisfies') {
        if (!this.isTyped || this.isOnNewLine()) this.giveUp();
        this.next();
        this.typeHole(() => this.eat('const') || this.type());
        const type = operator === 'as' ? 'TSAsExpression' : 'TSSatisfiesExpression';
        left = { type, start, end: this.end, expression: left } as Node;
        continue;
      }
      if (operator[0] === '>' && this.hasLessThan) this.giveUp();
      this.hasLessThan ||= this.isTyped && operator[0] === '<';
      this.eatSymbol(operator);
      const right = this.binary(precedence);
      const type = precedence <= 2 ? 'LogicalExpression' : 'BinaryExpression';
      left = { type, start, end: this.end, left, operator, right } as Node;
    }
  }

  private unary(): Node {
    const [start, operator] = [this.at, this.word || this.char!];
    if (!UNARY.has(operator)) return this.chain();
    if (operator !== '!' && this.text[start + 1] === operator) this.giveUp();
    this.next();
    const argument = this.unary();
    return operator === 'await'
      ? ({ type: 'AwaitExpression', start, end: this.end, argument } as Node)
      : ({ type: 'UnaryExpression', start, end: this.end, operator, prefix: true, argument } as Node);
  }

  /** An operand with its members, calls and templates. The class after `new` has no calls. */
  protected chain(hasCalls = true): Node {
    const start = this.at;
    let node = this.operand();
    for (let prefix = ''; ;) {
      const optional = this.char === '?' && !/\d/.test(this.text[this.at + 2]) && this.eatSymbol('?.');
      if (optional) prefix = 'Optional';
      if (this.char === '<' && this.isTyped && hasCalls)
        this.attempt(() => (this.generics(), this.char === '(' || this.char === '`'));

      if (this.char === '(' && hasCalls) {
        const [type, list] = [`${prefix}CallExpression`, this.arguments()];
        node = { type, start, end: this.end, callee: node, optional, arguments: list } as Node;
      } else if (this.char === '[' || optional || this.eat('.')) {
        const [type, computed] = [`${prefix}MemberExpression`, this.eat('[')];
        const property = computed ? this.expression() : this.name();
        if (computed) this.expect(']');
        node = { type, start, end: this.end, object: node, computed, property, optional } as Node;
      } else if (this.char === '`') {
        const quasi = prefix ? this.giveUp() : this.template();
        node = { type: 'TaggedTemplateExpression', start, end: this.end, tag: node, quasi } as Node;
      } else if (this.char === '!' && this.isTyped && this.text[this.at + 1] !== '=' && !this.isOnNewLine()) {
        this.next();
        node = { type: 'TSNonNullExpression', start, end: this.end, expression: node } as Node;
      } else return node;
    }
  }

  private arguments(): Node[] {
    return this.list(')', this.item);
  }

  /** An argument or an element, which may be spread. */
  private readonly item = (): Node => {
    const start = this.at;
    if (!this.eatSymbol('...')) return this.assignment();
    const argument = this.assignment();
    return { type: 'SpreadElement', start, end: this.end, argument } as Node;
  };

  private operand(): Node {
    const start = this.at;
    if (this.word) return this.wordOperand();
    switch (this.char) {
      case '"':
      case "'":
        return this.string();
      case '{': {
        const properties = this.list('}', this.property);
        return { type: 'ObjectExpression', start, end: this.end, properties } as Node;
      }
      case '[': {
        const elements = this.list(']', this.item);
        return { type: 'ArrayExpression', start, end: this.end, elements } as Node;
      }
      case '(': {
        this.next();
        const node = this.expression();
        this.expect(')');
        return node;
      }
      case '`':
        return this.template();
      case '/':
        return this.regex();
      case '<':
        if (!this.hasJsx) this.giveUp();
        this.skip();
        this.holes.push({ start, end: this.end });
        return { type: 'JSXFragment', start, end: this.end, children: [] } as unknown as Node;
      default:
        return this.number();
    }
  }

  private wordOperand(): Node {
    const { at: start, word } = this;
    switch (word) {
      case 'async':
      case 'function':
        return this.isAtFunction() ? this.function('FunctionExpression') : this.giveUp();
      case 'class':
        return this.class('ClassExpression');
      case 'true':
      case 'false':
        return { type: 'BooleanLiteral', start, end: this.name().end, value: word === 'true' };
      case 'null':
      case 'this':
        return { type: word === 'null' ? 'NullLiteral' : 'ThisExpression', start, end: this.name().end };
      case 'import': {
        const meta = this.name();
        if (this.char === '(') return { type: 'Import', start, end: meta.end };
        const property = this.eat('.') && this.word === 'meta' ? this.name() : this.giveUp();
        return { type: 'MetaProperty', start, end: this.end, meta, property };
      }
      case 'new': {
        this.next();
        const callee = this.chain(false);
        this.generics();
        const list = this.char === '(' ? this.arguments() : this.end === callee.end ? [] : this.giveUp();
        return { type: 'NewExpression', start, end: this.end, callee, arguments: list } as Node;
      }
      default:
        return this.variable();
    }
  }

  private readonly property = (): Node => {
    const { at: start, word } = this;
    if (this.char === '.') return this.item();
    const isModifier = word === 'get' || word === 'set' || word === 'async';
    const modifier = isModifier && !':(<,}'.includes(this.text[this.peek()]) ? this.name().name : 'method';
    const [generator, computed] = [this.eat('*'), this.char === '['];
    const key = this.key();
    if (this.char === '(' || this.char === '<') {
      const [params, body] = [this.parameters(), this.body()];
      const [async, kind] = modifier === 'async' ? [true, 'method'] : [false, modifier];
      const type = 'ObjectMethod';
      return { type, start, end: this.end, key, computed, kind, generator, async, params, body } as Node;
    }
    const shorthand = !this.eat(':');
    if (modifier !== 'method' || generator || (shorthand && !word)) this.giveUp();
    const value = shorthand ? { ...key } : this.assignment();
    return { type: 'ObjectProperty', start, end: this.end, key, computed, shorthand, value } as Node;
  };
}
