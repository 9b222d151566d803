import type { Node } from '@babel/types';

/** JSON, in which a string may have variables spliced in. */
export type Data = null | boolean | number | string | Spliced | Data[] | { [key: string]: Data | undefined };

/**
 * What would end a `url()`. A bundler's URL can hold these, as Vite's inlined SVG does, so compiled code puts a
 * backslash before each: `("" + url).replace(pattern, "\\$&")`.
 */
export const URL_ENDINGS = /["'()\s]/g;
export const ESCAPED = '\\$&';

/** `texts` and `variables`, which hold URLs, alternate as in a template literal. */
export class Spliced {
  constructor(
    readonly texts: string[],
    readonly variables: string[],
  ) {}
}

/** The little that burin ever writes into a program. */
export type Expression =
  | { data: Data }
  | { variable: string }
  /** A fixed expression of burin's own, which names nothing outside itself. */
  | { code: string }
  /** Part of the user's code, kept as it is. */
  | { kept: Node }
  | { object: Expression; property: string }
  | { callee: Expression; arguments: Expression[]; pure?: boolean }
  | { array: Expression[] }
  | { fields: Record<string, Expression> };

export type Edit =
  | { replace: Node; with: Expression }
  /** Imports `name` as `local` beside an import specifier or destructured property, or in its place. */
  | { specifier: Node; list: Node; name: string; local: string; isReplaced: boolean }
  /** Imports a module's export, by default `default`, before the first statement. */
  | { request: string; name?: string; local: string; isCommonJs: boolean }
  | { trailingComment: string };

/** The parts of the user's code that an expression keeps. */
export function keptIn(expression: Expression): Node[] {
  if ('kept' in expression) return [expression.kept];
  if ('callee' in expression) return [expression.callee, ...expression.arguments].flatMap(keptIn);
  if ('fields' in expression) return Object.values(expression.fields).flatMap(keptIn);
  return 'array' in expression ? expression.array.flatMap(keptIn) : [];
}
