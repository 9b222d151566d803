import type { Node } from '@babel/types';
import type { Parsed, Target } from '../../evaluators/index.js';
import type { ClassMap, CompileOptions, Rule, StylePath } from '../compiler/index.js';
import type { Expression } from './edit.js';

/** One use of a style function. */
export interface StyleCall {
  kind: CallKind;
  node: Node;
  ancestors: Node[];
  /** The package that the function came from. */
  source: string;
  /** How the function is reached: by a name that an import or a destructuring binds, or as a member of a module. */
  via: { specifier: Node; list: Node; local: string } | { module: Node };
}

export interface CallContext extends CompileOptions {
  file: Parsed;
  /** Whether the rules leave the JavaScript. */
  extract: boolean;
  /** Another export of the package that the function came from. */
  helper(name: string): Expression;
  /** A value with the URLs in its strings made relative to the project's root. */
  normalize<T>(value: T): T;
  /** Data that holds rules, with the files that they name imported. */
  withAssets(data: unknown): Expression;
  /** Where in the source the value at a path was written. */
  locate(path: StylePath): Node;
  fail(node: Node, summary: string, hint: string): void;
  warn(node: Node, summary: string, hint: string): void;
}

export interface Compiled {
  replacement: Expression;
  rules: Rule[];
  /** The slots of atomic styles. */
  slots?: Record<string, ClassMap>;
}

/** All that is special to one style function. */
export interface CallKind {
  name: string;
  /** The expressions whose values `compile` needs. */
  inputs(call: StyleCall): Target[];
  /** The code that stands for the call, or for part of it, when its module is evaluated. */
  standIn(call: StyleCall, file: Parsed): [Node, string];
  /** Undefined leaves the call as it is. */
  compile(call: StyleCall, values: unknown[], context: CallContext): Compiled | undefined;
}
