import type { Node } from '@babel/types';
import type { ImportKind, Parsed } from '../src/modules/index.js';

/** Whose rule says what a default import of CommonJS gives. */
export type InteropRule = 'webpack' | 'esbuild' | 'rolldown' | 'rolldown-legacy' | 'rollup' | 'babel';

export interface Request {
  source: string;
  kind: ImportKind;
  node: Node;
}

/** Where an imported name comes from. `name` is absent for the whole module. */
export interface Imported {
  request: Request;
  name?: string;
}

export interface Binding {
  name: string;
  scope: Scope;
  /** `varying` is a parameter or a loop variable; `export` is a property of CommonJS `exports`. */
  kind: 'const' | 'let' | 'var' | 'function' | 'import' | 'varying' | 'export';
  /** The units that declare it. */
  units: Unit[];
  imported?: Imported;
}

/** The top level of a module, or a function or block around a target. */
export interface Scope {
  module: Module;
  parent?: Scope;
  bindings: Map<string, Binding>;
  units: Unit[];
}

/** The smallest piece of code that is kept or dropped: a statement, a declarator, or a target expression. */
export interface Unit {
  scope: Scope;
  node: Node;
  declares: Binding[];
  /** Put around the node's text, so that a declaration assigns to its scope. */
  prefix: string;
  suffix: string;
  /** Names that the prefix reads. */
  alsoReads?: string[];
  /** Known to change nothing, such as a function declaration or a compiler's export plumbing. */
  sideEffectFree?: boolean;
  /** A `require()` call whose demands come from the declared bindings, not from the unit. */
  request?: Request;
  /** For an object that only lists imports, the import behind each key. Links demand those that are used. */
  members?: Map<string, Binding>;
  isTarget?: boolean;
  summary?: Summary;
  compiled?: Compiled;
}

/** What one file's text gives. It holds no value and no resolution, so evaluations can share it. */
export interface Module {
  file: string;
  text: string;
  /** The file's own text, if `text` is what a host's loaders or plugins made of it. */
  written?: string;
  format: 'esm' | 'commonjs';
  strict: boolean;
  installed: boolean;
  packageName: string | undefined;
  /** Every statement runs: the file is ignored by a rule, or came from a user's evaluator. */
  whole: boolean;
  /** CommonJS that sets `__esModule`, so that its `default` is one export and not the whole object. */
  hasEsModuleFlag?: boolean;
  scope: Scope;
  /** Top-level imports and requires, in order. */
  requests: Request[];
  bareRequests: Request[];
  /** TypeScript's `import { type A }` and `import {}`, which its config makes side-effect imports, or deletes. */
  emptyRequests?: Request[];
  /** ES exports, each a local name or a re-export. */
  exports: Map<string, string | Imported>;
  /** `export *`, with the unit that performs it in CommonJS. */
  stars: { request: Request; unit?: Unit }[];
  starsByRequest?: Map<string, Request>;
  /** Code to run in place of a node. A call of a substituted callee changes nothing. */
  substitutes: Map<Node, string>;
  /** Expressions that are units of their own, and so are left out of the unit around them. */
  targets: Set<Node>;
  dialect: Dialect;
}

/** What the user of an evaluator changes in the code that it runs. Each must depend on its arguments alone. */
export interface Dialect {
  /** Code for dotted names such as `process.env.X`; `undefined` where the bundler can't say. */
  definitions: ReadonlyMap<string, string | undefined>;
  substitutes(module: Parsed): Map<Node, string>;
  /** The expressions that `substitutes` must find again after a user's Babel plugins. */
  trackedNodes?(module: Parsed): Node[];
  /** Maps the text of each string literal and template part. */
  literal(value: string, file: string): string;
  /** The value of an imported file that is no code, or undefined if only another loader knows it. */
  asset(file: string, query: string): string | undefined;
  /** Starts each such value, and is in no other text. */
  assetMark?: string;
}

/** A free name, with the property that is read from it at once, which narrows what a namespace must load. */
export interface Reference {
  name: string;
  member?: string;
  /** The member is called with the name's value as its `this`. */
  isMethod?: boolean;
  node: Node;
}

/** What a value may be, or hold. With `called`, also whatever calling that may return. */
export type Origin =
  | {
      type: 'reference';
      reference: Reference;
      scope: Scope;
      called: boolean;
      /** The name and all the members that are read from it, where the text gives them. */
      path?: string[];
      /** In `set`, the one member that is assigned. */
      key?: string;
    }
  | { type: 'closure'; unit: Unit; called: boolean }
  /** An argument, or `this`. */
  | { type: 'parameter' }
  /** Code that can't be read, and so may mutate its arguments. */
  | { type: 'unknown' };

export interface Effects<Flow = Origin> {
  /** `x = v` */
  assigned: Flow[];
  /** `x.a = v` and `x.push(v)`: the object that a name holds is changed, and nothing inside it. */
  set: Flow[];
  /** Anything that these values hold may be changed. */
  mutated: Flow[];
  /** What the writes put in. */
  stored: Flow[];
  /** Functions called by name. */
  callees: Flow[];
  /** The receivers and arguments of calls: any may be run, and any may be passed to another. */
  escaping: Flow[];
  /** Changes an argument, `this`, or a variable that a closure captured. */
  mutatesArguments: boolean;
}

export interface Summary {
  reads: Reference[];
  /** Effects of running the unit, and of calling any function that it makes. */
  immediate: Effects;
  deferred: Effects;
  value: Origin[];
  returns: Origin[];
  /** Where the first immediate effect ends. */
  firstEffectEnd: number;
  /** Has a setter, through which an assignment runs code. */
  hasSetters: boolean;
  /** Has a getter or a conversion that may change something, so that a mere read may. */
  hasImpureGetters: boolean;
  makesPromises: boolean;
  catches: boolean;
  patchesBuiltIns: boolean;
  /** Can run long outside any loop or function of its own: in a regular expression, or in code made from text. */
  mayStall: boolean;
}

export interface ClassSettings {
  decorators: 'legacy' | '2023-11';
  /** Fields are assigned in the constructor, and not defined. */
  assignsFields: boolean;
}

export interface Compiled {
  name: string;
  code: string;
  /** What it was compiled for, if it has fields or decorators. */
  settings?: ClassSettings;
  /** It stops code that looks inside an imported file's URL. */
  checksAssets: boolean;
  /** The code as a function of the realm that last ran it. */
  factory?: { realm: object; make: unknown };
  /** The offset in the file for a position in `code`, as a stack trace gives it. */
  originalOffset(line: number, column: number): number;
}

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  for (; scope; scope = scope.parent) {
    const binding = scope.bindings.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** The name under which the helpers of `execution/intrinsics.ts` are in scope. */
export const INTRINSICS = '$burin';
/** The binding for CommonJS `module.exports`; its properties are `exports.name`. */
export const EXPORTS = 'exports';
/** Starts the name of a reference to `require('request')`. */
export const REQUIRED = 'require ';
