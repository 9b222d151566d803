import { Scanner } from './scanner.js';

const TYPE_OPERATORS = new Set(['keyof', 'readonly', 'unique', 'infer']);
const NUMBER = /-?[\d.]+\b/y;

/** Steps over TypeScript's types. Each becomes a hole, with no node. */
export class TypeSkipper extends Scanner {
  protected typeHole(skip: () => void): void {
    const start = this.at;
    skip();
    this.holes.push({ start, end: this.end, isType: true });
  }

  /** `: Type`, if it comes next. */
  protected annotation(isBeforeArrow = false): void {
    if (this.isTyped && this.eat(':')) this.typeHole(() => this.type(isBeforeArrow));
  }

  /** Type parameters or type arguments, if they come next. */
  protected generics(): void {
    if (this.isTyped && this.char === '<') this.typeHole(() => this.typeList());
  }

  private typeList(): void {
    this.list('>', () => {
      this.eat('const');
      this.union(false);
      if (this.eat('extends')) this.afterExtends();
      if (this.eat('=')) this.type();
    });
  }

  protected type(isBeforeArrow = false): void {
    this.union(isBeforeArrow);
    if (this.word === 'extends' && !this.isOnNewLine() && this.eat('extends')) this.afterExtends(isBeforeArrow);
  }

  /** A constraint, or the rest of a conditional type. */
  private afterExtends(isBeforeArrow = false): void {
    this.union(false);
    if (!this.eat('?')) return;
    this.type();
    this.expect(':');
    this.type(isBeforeArrow);
  }

  private union(isBeforeArrow: boolean): void {
    this.eatTypeOperator();
    do this.member(isBeforeArrow);
    while (this.eatTypeOperator());
  }

  /** `|` or `&`, but not the `||` or `&&` that may follow a cast. */
  private eatTypeOperator(): boolean {
    const { char } = this;
    return (char === '|' || char === '&') && this.text[this.at + 1] !== char && this.eat(char);
  }

  private member(isBeforeArrow: boolean): void {
    while (TYPE_OPERATORS.has(this.word)) this.next();
    if ((this.eat('typeof') && !this.word) || (this.eat('new') && this.char !== '(')) this.giveUp();
    if (this.char === '<') this.typeList();
    if (this.word) {
      if (this.eat('import')) this.skip(false);
      else this.next();
      while (this.eat('.')) this.next();
      if (this.char === '<' && !this.isOnNewLine()) this.typeList();
      if (this.word === 'is' && !this.isOnNewLine() && this.eat('is')) return this.type(isBeforeArrow);
    } else if (this.char === '(') {
      const isNested = this.text[this.peek()] === '(';
      this.skip(false);
      // In `(): (A) => b`, the arrow may be the function's or the type's.
      if (!isNested && this.eatSymbol('=>')) return isBeforeArrow ? this.giveUp() : this.type();
    } else if ('{["\'`'.includes(this.char!)) this.skip(false);
    else this.moveTo(((NUMBER.lastIndex = this.at), NUMBER.test(this.text)) ? NUMBER.lastIndex : this.giveUp());
    while (this.char === '[' && !this.isOnNewLine()) this.skip(false);
  }
}
