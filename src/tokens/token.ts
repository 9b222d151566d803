import type { Place } from '../../evaluators/index.js';
import type { Code } from '../diagnostics/index.js';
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
  /** Set by `aliasOf` and `$extends`, whose target may be a whole set. */
  target?: string;
}

export type Tokens = Map<string, Token>;

export function reject(code: Code, token: Token, reason: string, hint: string): never {
  fail(code, token.place, `\`${token.path}\` ${reason}`, hint);
}

export function rejectCycle(cycle: Token[]): never {
  const [first] = cycle;
  const route = [...cycle, first].map(token => token.path).join(' -> ');
  fail(
    'token-alias',
    first.place,
    `\`${first.path}\` is in a cycle of aliases: ${route}.`,
    'Give one of them a value of its own.',
    cycle.slice(1).map(token => [token.place, `defines \`${token.path}\`.`]),
  );
}
