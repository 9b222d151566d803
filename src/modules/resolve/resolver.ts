import type { Files, Source } from '../files.js';

export type ImportKind = 'import' | 'require';

export interface Resolution {
  /** `false` for a module that the bundler leaves empty, and undefined if none is found. */
  file: string | false | undefined;
  query?: string;
  /** The loader or rule of the bundler's that makes something else of the file than its text says. */
  rewriter?: string;
  /** Why none is found, if it is more than absence. */
  detail?: string;
  /** Other files that the answer rests on, and paths whose creation would change it. */
  dependencies?: Iterable<string>;
  missing?: Iterable<string>;
}

export type Resolver = (request: string, importer: string, kind: ImportKind) => Resolution;

/** The text that a resolved module has for the host. Undefined if there is no such file. */
export function sourceOf(resolution: Resolution, files: Files): Source | undefined {
  return resolution.file ? files.read(resolution.file) : undefined;
}
