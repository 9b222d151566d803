import type { Files, Source } from '../files.js';

export type ImportKind = 'import' | 'require';

/** A file after a host's loaders or plugins. With neither key, they left it as it is. */
export interface HostVersion {
  source?: Source;
  /** The loader or plugin whose output burin can't get. */
  rewriter?: string;
}

export interface Resolution {
  /** `false` for a module that the bundler leaves empty, and undefined if none is found. */
  file: string | false | undefined;
  query?: string;
  /** The loader or rule of the bundler's that makes something else of the file than its text says. */
  rewriter?: string;
  /** Only if loaders or plugins may change the file. It runs them, and throws `Pending` until they are done. */
  transformed?(): HostVersion;
  /** The bundle leaves the module to be loaded at run time, so no loader or plugin sees it. */
  isExternal?: boolean;
  /** Why none is found, if it is more than absence. */
  detail?: string;
  /** Other files that the answer depends on, and paths whose creation would change it. */
  dependencies?: Iterable<string>;
  missing?: Iterable<string>;
  /** The symbolic links on the way to the file. */
  links?: Iterable<string>;
}

export type Resolver = (request: string, importer: string, kind: ImportKind) => Resolution;

/** The text that a resolved module has for the host. Undefined if there is no such file. It may throw `Pending`. */
export function sourceOf(resolution: Resolution, files: Files): Source | undefined {
  const written = resolution.file ? files.read(resolution.file) : undefined;
  return written && (resolution.transformed?.().source ?? written);
}
