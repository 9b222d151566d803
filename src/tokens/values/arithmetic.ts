import { mismatch } from './mismatch.js';

/** A number with its unit, which may be empty, or CSS that only a browser can work out. */
type Amount = { number: number; unit: string };
type Term = Amount | { css: string; isCompound?: boolean };

/** One of the values in a text. It has no `term` if it is fit for CSS as written. */
export interface Item {
  text: string;
  term?: Term;
}

const LEXEME = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:[a-z]+|%)?|[a-z][a-z\d]*(?:-[a-z]+)*\(?|\S/gi;
const NUMBER = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(.*)$/i;
const CSS_FUNCTION = /^(calc|min|max|clamp)$/;
const MAX_DEPTH = 64;

const roundTo = (number: number, digits = 0): number => Math.round(number * 10 ** digits) / 10 ** digits;
const { abs, ceil, floor, max, min, pow, round, sqrt, trunc } = Math;
const FUNCTIONS = new Map<string, (...numbers: number[]) => number>(
  Object.entries({
    ...{ abs, ceil, floor, max, min, pow, round, roundTo, sqrt, trunc },
    calc: (number: number) => number,
    clamp: (least: number, number: number, most: number) => max(least, min(number, most)),
  }),
);

class Unreadable {}

const isAmount = (term: Term): term is Amount => 'number' in term;

function operand(term: Term, unit = ''): string {
  if (isAmount(term)) return `${roundTo(term.number, 4)}${term.unit || unit}`;
  return term.isCompound ? `(${term.css})` : term.css;
}

/** `unit` is what a bare number stands for. */
export function cssOf(term: Term, unit: string): string {
  return !isAmount(term) && term.isCompound ? `calc(${term.css})` : operand(term, unit);
}

/** As in Tokens Studio, a bare number takes the unit beside it, and `4px * 2px` is `8px`. */
function operate(left: Term, operator: string, right: Term, bareUnit: string): Term {
  const isSum = operator === '+' || operator === '-';
  if (isAmount(left) && isAmount(right)) {
    const [a, b] = [left.number, right.number];
    const number = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '^': a ** b }[operator]!;
    if (!Number.isFinite(number)) throw new Unreadable();
    if (left.unit === right.unit || (operator === '/' && !left.unit))
      return { number, unit: operator === '/' ? '' : left.unit };
    if (!left.unit || !right.unit) return { number, unit: left.unit || right.unit };
    if (operator === '*' && right.unit === '%') return { number: number / 100, unit: left.unit };
    if (operator === '*' && left.unit === '%') return { number: number / 100, unit: right.unit };
    // A factor that is typed as a size comes with `px`.
    if (!isSum && right.unit === 'px') return { number, unit: left.unit };
    if (operator === '*' && left.unit === 'px') return { number, unit: right.unit };
    if (!isSum) throw new Unreadable();
  }
  if (operator === '^') throw new Unreadable();
  const unit = isSum ? bareUnit : '';
  return { css: `${operand(left, unit)} ${operator} ${operand(right, unit)}`, isCompound: true };
}

function parse(text: string, bareUnit: string): Item[] {
  const lexemes = [...text.matchAll(LEXEME)];
  let at = 0;
  let depth = 0;
  /** Counts the steps that CSS can't take where they stand. */
  let worked = 0;
  const peek = (): string => lexemes[at]?.[0] ?? '';
  const take = (lexeme: string): boolean => peek() === lexeme && ++at > 0;
  const textFrom = (start: number): string =>
    text.slice(lexemes[start].index, lexemes[at - 1].index + lexemes[at - 1][0].length);
  /** `4px -2px` is two values. */
  const startsValue = (): boolean => depth === 0 && /^\s[+-]\S$/.test(text.substr(lexemes[at].index - 1, 3));

  function chain(operators: string[], next: () => Term, stops = (): boolean => false): Term {
    let left = next();
    while (operators.includes(peek()) && !stops()) {
      left = operate(left, lexemes[at++][0], next(), bareUnit);
      worked++;
    }
    return left;
  }
  const sum = (): Term => chain(['+', '-'], () => chain(['*', '/'], signed), startsValue);

  function nested<T>(read: () => T): T {
    if (++depth > MAX_DEPTH) throw new Unreadable();
    const result = read();
    depth--;
    return result;
  }

  function signed(): Term {
    const sign = peek();
    if (!take('-') && !take('+')) {
      const base = primary();
      if (!take('^')) return base;
      worked++;
      return operate(base, '^', nested(signed), bareUnit);
    }
    if (!NUMBER.test(peek()) || lexemes[at].index > lexemes[at - 1].index + 1) worked++;
    return operate({ number: sign === '-' ? -1 : 1, unit: '' }, '*', nested(signed), bareUnit);
  }

  function list(): Term[] {
    const terms = [nested(sum)];
    while (take(',')) terms.push(nested(sum));
    if (!take(')')) throw new Unreadable();
    return terms;
  }

  function evaluate(name: string): Term | undefined {
    const terms = list();
    const units = new Set(terms.map(term => (isAmount(term) ? term.unit : undefined)));
    const hasBare = units.delete('');
    // What is valid CSS stays as it is written.
    const isValid = !/roundTo|floor|ceil|\^/.test(text) && !(hasBare && (bareUnit || units.size > 0));
    if (CSS_FUNCTION.test(name) && isValid) return undefined;
    if (!terms.every(isAmount) || units.size > 1) {
      if (!CSS_FUNCTION.test(name)) throw new Unreadable();
      return { css: `${name}(${terms.map(term => cssOf(term, bareUnit)).join(', ')})` };
    }
    if (name === 'round' && terms.length > 1) return undefined;
    const number = FUNCTIONS.get(name)!(...terms.map(term => term.number));
    if (!Number.isFinite(number)) throw new Unreadable();
    return { number, unit: [...units][0] ?? '' };
  }

  function call(name: string): Term {
    const [start, outerDepth, outerWorked] = [at - 1, depth, worked];
    let term: Term | undefined;
    try {
      term = FUNCTIONS.has(name) ? evaluate(name) : undefined;
    } catch (error) {
      if (!(error instanceof Unreadable) || /^(roundTo|floor|ceil|trunc)$/.test(name)) throw error;
    }
    [depth, worked] = [outerDepth, outerWorked + Number(!!term)];
    if (term) return term;
    at = start + 1;
    for (let open = 1; open > 0; at++) {
      if (at === lexemes.length) throw new Unreadable();
      open += Number(peek().endsWith('(')) - Number(peek() === ')');
    }
    return { css: textFrom(start) };
  }

  function primary(): Term {
    const lexeme = peek();
    at++;
    const [, digits, unit] = NUMBER.exec(lexeme) ?? [];
    if (digits) return { number: Number(digits), unit: unit.toLowerCase() };
    if (!lexeme.endsWith('(')) throw new Unreadable();
    if (lexeme !== '(') return call(lexeme.slice(0, -1));
    const [term, extra] = list();
    if (extra) throw new Unreadable();
    worked++;
    return term;
  }

  const items: Item[] = [];
  while (at < lexemes.length) {
    const [start, before] = [at, worked];
    if (at > 0 && !/\s/.test(text[lexemes[at].index - 1])) throw new Unreadable();
    const isWord = /^[a-z][^(]*$/i.test(peek()) && take(peek());
    const term = isWord ? undefined : sum();
    items.push({ text: textFrom(start), term: worked > before ? term : undefined });
  }
  return items;
}

/** The values in `text`, with their arithmetic done, or nothing if it isn't a list of numbers, words and functions. */
export function itemsOf(text: string, bareUnit: string): Item[] | undefined {
  try {
    return parse(text, bareUnit);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** `text` with its arithmetic done. A bare number stays bare. */
export function calculate(text: string): string {
  const items = itemsOf(text, '') ?? mismatch(text, 'a number, or arithmetic that gives one');
  return items.map(item => (item.term ? cssOf(item.term, '') : item.text)).join(' ');
}
