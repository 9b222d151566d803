import type { compileAtom } from './atom.js';
import type { DeclarationCache } from './context.js';
import type { Problem, Report } from './problem.js';

export interface CompileOptions {
  /** Goes into every class name, and into no property key. */
  salt: string;
  /** Called for everything that is left out of the result. */
  report(problem: Problem): void;
  /** Share one `new Map()` between calls to compile a repeated declaration once. Salts may differ between them. */
  cache?: DeclarationCache;
  /** Compiles one declaration of a slot. Calls that differ in this must not share a cache. */
  atomOf?: typeof compileAtom;
}

export function reporterFor(options: CompileOptions): Report {
  return (code, path, value) => void options.report({ code, path, value });
}
