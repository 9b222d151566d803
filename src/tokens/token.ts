import type { Code, Place } from '../diagnostics/index.js';
import { fail } from './problem.js';
import type { Data } from './tree.js';

export interface Token {
  /** Its groups' keys and its own, joined by dots. */
  path: string;
  place: Place;
  value: Data;
  type?: string;
  /** The nearest group's `$type`. It applies if neither the token nor what it is an alias of has a type. */
  groupType?: string;
  /** In Fluent's form a length has no unit, and the path tells what is a length. */
  isFluent?: boolean;
  /** The `$type` of each group in its file that has one, by the group's path. */
  groupTypes?: Map<string, string>;
  /** It comes from Tokens Studio, whose format has arithmetic. */
  isStudio?: boolean;
  /** Its value is CSS that could be mistaken for arithmetic, such as `16px / 1.5`. */
  isAsWritten?: boolean;
  description?: string;
  /** The reason, which may be empty. */
  deprecation?: string;
  /** Set by `aliasOf` and `$extends`, whose target may be a whole set. */
  target?: string;
  /** Where Figma lets the variable be used. */
  scopes?: string[];
  /** The path of a variable in another of Figma's collections, of which `value` is a copy. */
  standsFor?: string;
  /** Changes to its colour, in Tokens Studio's form. */
  modifiers?: Data[];
  /** Style Dictionary's `attributes.category`. */
  category?: string;
  /** Its CSS in a theme that lacks it. */
  fallback?: string;
  /** Stands for a token or group whose error is reported, so that what refers to it gets no error of its own. */
  isBroken?: boolean;
}

export type Tokens = Map<string, Token>;

/** Whether the path, or a group around it, is that of a broken token. */
export function isInBroken(path: string, tokens: Tokens): boolean {
  return [...path.matchAll(/\.|$/g)].some(({ index }) => tokens.get(path.slice(0, index))?.isBroken);
}

/** `others` are the tokens that share the fault. The message says where each is defined. */
export function reject(code: Code, token: Token, reason: string, hint: string, others: Token[] = []): never {
  const steps = others.map(({ place, path }): [Place, string] => [place, `defines \`${path}\`.`]);
  fail(code, token.place, `\`${token.path}\` ${reason}`, hint, steps);
}

const LISTED_ALIASES = 20;

export function rejectCycle(cycle: Token[]): never {
  const listed = cycle.slice(0, LISTED_ALIASES);
  const [first, ...others] = listed;
  const rest = cycle.length > listed.length ? [`${cycle.length - listed.length} more`] : [];
  const route = [...listed.map(token => token.path), ...rest, first.path].join(' -> ');
  const reason = `is in a cycle of aliases: ${route}.`;
  reject('token-alias', first, reason, 'Give one of them a value of its own.', others);
}
