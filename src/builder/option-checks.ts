import type { SheetOptions } from '../stylesheet/index.js';
import type { Options } from '../transform/options.js';

/** Throws if the value is wrong. `name` is the path to it. */
export type Check = (value: unknown, name: string) => void;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const must =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, name) => {
    if (test(value)) return;
    const { inspect } = require('node:util') as typeof import('node:util');
    throw new TypeError(`burin: the option \`${name}\` must be ${expected}, not ${inspect(value, { depth: 0 })}.`);
  };

export const aString = must('a string', value => typeof value === 'string');
export const aBoolean = must('true or false', value => typeof value === 'boolean');
const aFunction = must('a function', value => typeof value === 'function');
export const anObject = must('an object', isRecord);
const anArray = must('an array', Array.isArray);

export const listOf =
  (check: Check): Check =>
  (value, name) => {
    anArray(value, name);
    (value as unknown[]).forEach((item, index) => check(item, `${name}[${index}]`));
  };

export const shape =
  (fields: Record<string, Check>, required: string[] = []): Check =>
  (value, name) => {
    anObject(value, name || 'options');
    const given = value as Record<string, unknown>;
    for (const key of new Set([...Object.keys(given), ...required])) {
      const path = name ? `${name}.${key}` : key;
      if (!Object.hasOwn(fields, key)) {
        throw new TypeError(`burin: unknown option \`${path}\`. Known here: ${Object.keys(fields).join(', ')}.`);
      }
      if (given[key] !== undefined || required.includes(key)) fields[key](given[key], path);
    }
  };

const anExportName = must('an export name or null', value => value === null || (typeof value === 'string' && !!value));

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
  split: aBoolean,
  postcssPlugins: anArray,
  classNameHashSalt: SHARED_OPTIONS.classNameHashSalt,
  compareMediaQueries: aFunction,
  compareContainerQueries: aFunction,
};

/** What the plugins for Vite, Rollup and esbuild take. */
export interface PluginOptions extends Options, SheetOptions {
  /** `false` leaves the rules in the JavaScript, as a library does whose consumers extract them. */
  extract?: boolean;
}

export const PLUGIN_OPTIONS: Record<keyof PluginOptions, Check> = {
  ...SHARED_OPTIONS,
  ...SHEET_OPTIONS,
  extract: aBoolean,
};

const isRegExp = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object RegExp]';

export function checkOptions(options: unknown, fields: Record<string, Check>): void {
  shape(fields)(options, '');
}
