import type { BabelOptions, EvalRule } from '../../evaluators/index.js';

export interface StyleModule {
  /** The package, exactly as it is written in imports. */
  moduleSource: string;
  /** Its name for `makeStyles`; `null` leaves that function alone. */
  importName?: string | null;
  /** Its name for `makeResetStyles`. */
  resetImportName?: string | null;
  /** Its name for `makeStaticStyles`. */
  staticImportName?: string | null;
}

/** The options that every host takes. */
export interface Options {
  /** More packages whose exports are the style functions. An entry for a built-in source overrides it. */
  modules?: StyleModule[];
  /** Babel plugins and presets for the project's evaluated modules. TypeScript, JSX and decorators need none. */
  babelOptions?: BabelOptions;
  /** How imported files are evaluated. The last match wins, and a file that matches none gets the shaker. */
  evaluationRules?: EvalRule[];
  /** Milliseconds for one file's evaluation. Default 10,000. */
  evaluationTimeout?: number;
  /** For a call whose value can't be known: `'warn'`, the default, leaves it for run time, and `'error'` fails the build. */
  onUnknown?: 'warn' | 'error';
  /** A folder for results, or `false`. By default `node_modules/.cache/burin`, unless the host has a cache of its own. */
  cache?: string | false;
  /** Values for `process.env.X`, `import.meta.env.X` and free globals. A string that is JSON is read as JSON. */
  define?: Record<string, unknown>;
  /** Mixed into class names, to keep two bundles on one page apart. */
  classNameHashSalt?: string;
  /** What paths are made relative to before hashing. Default the bundler's context, else the working directory. */
  projectRoot?: string;
  /** Adds a class such as `Card_root` to each slot, for the browser's inspector. It has no rule. */
  labels?: boolean;
  /** Puts the variable's name in front of a template's class. */
  displayName?: boolean;
  /** Names a template's class: a pattern with `[hash]`, `[title]`, `[index]`, `[file]`, `[name]`, `[ext]` and `[dir]`, or a function. */
  classNameSlug?: string | ((hash: string, title: string, parts: Record<string, string>) => string);
}
