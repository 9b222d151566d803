import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { SHARED_OPTIONS, SHEET_OPTIONS, type Options } from '../builder/index.js';
import { aBoolean, anObject, aString, checkOptions, listOf, shape, type Check } from '../diagnostics/index.js';
import type { SheetOptions } from '../stylesheet/index.js';
import { Misuse, Problem, type Flags } from './command.js';

/** What `burin.config.js` exports. Its paths are relative to its own folder. */
export interface Config extends Options, Omit<SheetOptions, 'split'> {
  build?: { src?: string; out?: string; css?: string; exclude?: string[]; sourceMaps?: boolean; clean?: boolean };
  tokens?: {
    files?: string[];
    themes?: Record<string, string | string[]>;
    out?: string;
    platform?: string;
    prefix?: string;
    keepAliases?: boolean;
    dark?: string;
  };
}

export interface LoadedConfig {
  config: Config;
  /** The file's folder, or the working directory if there is no file. */
  folder: string;
  /** Makes one of the file's paths relative to the working directory, as a flag's is. */
  locate(file: string): string;
}

export const CONFIG_FLAG: Flags = {
  '-c, --config <file>': 'The config file. Default: burin.config.js, .mjs or .cjs in the working directory.',
};

const strings = listOf(aString);
const someThemes: Check = (value, name) => {
  anObject(value, name);
  for (const [theme, files] of Object.entries(value as object)) {
    (Array.isArray(files) ? strings : aString)(files, `${name}.${theme}`);
  }
};

const FIELDS: Record<keyof Config, Check> = {
  ...SHARED_OPTIONS,
  layer: SHEET_OPTIONS.layer,
  postcssPlugins: SHEET_OPTIONS.postcssPlugins,
  compareMediaQueries: SHEET_OPTIONS.compareMediaQueries,
  compareContainerQueries: SHEET_OPTIONS.compareContainerQueries,
  build: shape({ src: aString, out: aString, css: aString, exclude: strings, sourceMaps: aBoolean, clean: aBoolean }),
  tokens: shape({
    files: strings,
    themes: someThemes,
    out: aString,
    platform: aString,
    prefix: aString,
    keepAliases: aBoolean,
    dark: aString,
  }),
};

const DEFAULT_NAMES = ['burin.config.js', 'burin.config.mjs', 'burin.config.cjs'];
const candidatesFor = (given?: string): string[] =>
  (given === undefined ? DEFAULT_NAMES : [given]).map(name => path.resolve(name));

/** Where a config file may be, and the project's files that it has loaded with `require()`. */
export function configFiles(given?: string): string[] {
  const files = new Set(candidatesFor(given));
  const ownFolder = path.resolve(__dirname, '../..') + path.sep;
  for (const file of files) {
    if (fs.existsSync(file)) files.add(fs.realpathSync(file));
    for (const { filename } of require.cache[file]?.children ?? []) {
      if (!filename.split(path.sep).includes('node_modules') && !filename.startsWith(ownFolder)) files.add(filename);
    }
  }
  return [...files];
}

/** Reads the file afresh each time. */
export async function loadConfig(given?: string): Promise<LoadedConfig> {
  const file = candidatesFor(given).find(candidate => fs.existsSync(candidate));
  if (!file && given !== undefined) throw new Misuse(`There is no config file at \`${given}\`.`);
  const folder = fs.realpathSync(file ? path.dirname(file) : '.');
  const locate = (name: string): string => path.relative('', path.resolve(folder, name)) || '.';
  if (!file) return { config: {}, folder, locate };
  try {
    for (const loaded of configFiles(given)) delete require.cache[loaded];
    // Node keeps an ES module for as long as its URL stays the same.
    const { default: exported } = await import(`${pathToFileURL(file)}?${process.hrtime.bigint()}`);
    const config: Config | undefined = exported?.__esModule ? exported.default : exported;
    if (config === undefined) throw new Error('it has no default export. Write `export default { ... }`.');
    checkOptions(config, FIELDS);
    return { config, folder, locate };
  } catch (error) {
    const message = String((error as Error)?.message ?? error).replace(/^burin: /, '');
    throw new Problem(`${path.relative('', file)}: ${message}`);
  }
}
