import type { Node } from '@babel/types';
import type { EvalTarget } from '../../evaluators/index.js';
import type { ClassMap, CompileOptions, DeclarationCache, Rule, StylePath } from '../compiler/index.js';
import type { Code } from '../diagnostics/index.js';
import type { Parsed, Via } from '../modules/index.js';
import type { Expression } from './edit.js';
import type { Options } from './options.js';

/** One use of a style function. */
export interface StyleCall {
  kind: CallKind;
  node: Node;
  ancestors: Node[];
  /** The expression that names the function. */
  reference: Node;
  /** Its place among the file's calls. */
  index: number;
  /** Its place among those of its own function. */
  ordinal?: number;
  /** The package that the function came from. */
  source: string;
  /** It came through other modules, which need not export the helpers. */
  isIndirect?: boolean;
  via: Via;
}

/** What labels and the classes of templates are named from. */
export interface Naming extends Pick<Options, 'displayName' | 'classNameSlug' | 'labels'> {
  root: string;
  salt: string;
  packageOf(file: string): { file: string; name?: string } | undefined;
  /** A file as it is on disk, if it is a script there. */
  written(file: string): { text: string; calls(): StyleCall[] } | undefined;
}

/** Whether the rules leave the JavaScript. With `templates`, only those do that have no way to stay. */
export type Extraction = boolean | 'templates';

export interface CallContext extends CompileOptions {
  naming: Naming;
  file: Parsed;
  extract: Extraction;
  /** The host fills in marks, once it knows the whole build. */
  isProduction: boolean;
  /** For the ways to compile a slot that differ from `cache`'s. */
  caches: Record<'logical' | 'classes', DeclarationCache>;
  /** The rules of the keyframes and variables in what has been normalized. */
  carried: Rule[];
  /** The build gives classes short names, so the code gets marks in their place. */
  isCompact: boolean;
  /** Imports a function from one of the files in `src/runtime/`, which the module's own imports may not lead to. */
  runtime(file: string, name: string): Expression;
  /** Another export of the package that the function came from. */
  helper(name: string): Expression;
  /** A value with the URLs in its strings made relative to the project's root, and with the names of its keyframes. */
  normalize<T>(value: T): T;
  /** The rules of an `@import`, yet to be normalized. Undefined if it can't be followed. */
  imported(params: string, around: string[], node: Node): string[] | undefined;
  /** Data that holds rules, with the files that they name imported. */
  withAssets(data: unknown): Expression;
  /** Where in the source the value at a path was written. */
  locate(path: StylePath): Node;
  fail(node: Node, code: Code, summary: string, hint: string): void;
  warn(node: Node, code: Code, summary: string, hint: string): void;
}

export interface Compiled {
  replacement: Expression;
  rules: Rule[];
  /** The classes of a reset, if they are marked. */
  resets?: string[];
  /** The slots of atomic styles. */
  slots?: Record<string, ClassMap>;
  /** The rules apply even if nothing uses the result. */
  isGlobal?: boolean;
  /** Where the rule with this path was written, if not in the first input. */
  locate?(path: StylePath): Node;
}

/** All that is special to one style function. */
export interface CallKind {
  name: string;
  /** The types of the nodes that make a use, from the function's name outwards. By default, one call. */
  shape?: (Node['type'] | RegExp)[];
  /** What it compiles to depends on the name of the file's package. */
  isNamedByPackage?: boolean;
  /** The expressions whose values `compile` needs. */
  inputs(call: StyleCall): EvalTarget[];
  /** The code that stands for the call, or for parts of it, when its module is evaluated. */
  standIns(call: StyleCall, file: Parsed, naming: Naming): [Node, string][];
  /**
   * Only for a function that also works at run time. Rules that set the same properties, under the same selectors and
   * conditions, as those which the call would insert; undefined if its text does not show them.
   */
  sketch?(call: StyleCall, file: Parsed): Pick<Compiled, 'rules' | 'slots'> | undefined;
  /** Undefined leaves the call as it is. */
  compile(call: StyleCall, values: unknown[], context: CallContext): Compiled | undefined;
}
