import {
  aBoolean,
  aFunction,
  anArray,
  anObject,
  aString,
  listOf,
  must,
  shape,
  type Check,
} from '../diagnostics/option-checks.js';
import type { AppOptions, SheetOptions } from '../stylesheet/index.js';
import type { Options } from '../transform/options.js';

const anExportName = must('an export name or null', value => value === null || (typeof value === 'string' && !!value));

const LAYER = /^(?!(initial|inherit|unset|revert|revert-layer)$)-?[a-z_][\w-]*(\.-?[a-z_][\w-]*)*$/i;

const aBooleanOr =
  (check: Check): Check =>
  (value, name) =>
    (typeof value === 'object' ? check : aBoolean)(value, name);

export const SHARED_OPTIONS: Record<keyof Options, Check> = {
  modules: listOf(
    shape(
      {
        moduleSource: aString,
        importName: anExportName,
        resetImportName: anExportName,
        staticImportName: anExportName,
      },
      ['moduleSource'],
    ),
  ),
  babelOptions: shape({ plugins: anArray, presets: anArray }),
  evaluationRules: listOf(
    shape(
      {
        test: must('a RegExp or a function', value => typeof value === 'function' || isRegExp(value)),
        action: must('an evaluator, a module name or "ignore"', value => /^(function|string)$/.test(typeof value)),
      },
      ['action'],
    ),
  ),
  evaluationTimeout: must(
    'a whole number of milliseconds above 0',
    value => Number.isInteger(value) && (value as number) > 0 && (value as number) < 2 ** 31,
  ),
  onUnknown: must("'warn' or 'error'", value => value === 'warn' || value === 'error'),
  cache: must('a folder or false', value => value === false || (typeof value === 'string' && value !== '')),
  define: anObject,
  classNameHashSalt: must('a string without `*/`', value => typeof value === 'string' && !value.includes('*/')),
  projectRoot: aString,
  labels: aBoolean,
  displayName: aBoolean,
  classNameSlug: must('a pattern or a function', value => /^(function|string)$/.test(typeof value)),
};

export const SHEET_OPTIONS: Record<keyof SheetOptions, Check> = {
  split: aBooleanOr(shape({ minSize: must('a number of bytes', value => typeof value === 'number' && value >= 0) })),
  layer: must("a layer's name, such as 'components'", value => typeof value === 'string' && LAYER.test(value)),
  postcssPlugins: anArray,
  classNameHashSalt: SHARED_OPTIONS.classNameHashSalt,
  compareMediaQueries: aFunction,
  compareContainerQueries: aFunction,
};

export const APP_OPTIONS: Record<keyof AppOptions, Check> = {
  compact: aBooleanOr(shape({ names: must('a path', value => typeof value === 'string' && value !== '') }, ['names'])),
};

/** What the plugins for Vite, Rollup and esbuild take. */
export interface PluginOptions extends Options, SheetOptions, AppOptions {
  /** `false` leaves the rules in the JavaScript, as a library does whose consumers extract them. */
  extract?: boolean;
}

export const PLUGIN_OPTIONS: Record<keyof PluginOptions, Check> = {
  ...SHARED_OPTIONS,
  ...SHEET_OPTIONS,
  ...APP_OPTIONS,
  extract: aBoolean,
};

const isRegExp = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object RegExp]';
