import { createRequire } from 'node:module';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { APP_OPTIONS, SHARED_OPTIONS, SHEET_OPTIONS, type Options } from '../../builder/index.js';
import { aString, listOf, type Check } from '../../diagnostics/index.js';
import type { AppOptions, SheetOptions } from '../../stylesheet/index.js';
import { publicShellVariables } from './env-files.js';
import { plainRules, type TurbopackRule } from './turbopack-rules.js';

export interface NextOptions extends Options, SheetOptions, AppOptions {
  /** Style files that no import leads to, as paths or globs from the app's folder. */
  include?: string[];
}

export const NEXT_OPTIONS: Record<keyof NextOptions, Check> = {
  ...SHARED_OPTIONS,
  ...SHEET_OPTIONS,
  ...APP_OPTIONS,
  include: listOf(aString),
};

/** The part of Next's config that the plugin reads or adds to. */
export interface NextConfig {
  distDir?: string;
  output?: string;
  pageExtensions?: string[];
  serverExternalPackages?: string[];
  bundlePagesRouterDependencies?: boolean;
  env?: Record<string, unknown>;
  compiler?: {
    define?: Record<string, unknown>;
    runAfterProductionCompile?(build: { projectDir: string; distDir: string }): Promise<void>;
  };
  turbopack?: { rules?: Record<string, unknown> };
  webpack?:
    | ((config: { module: { rules: unknown[] } }, context: { isServer: boolean }) => { module: { rules: unknown[] } })
    | null;
}

/** What both loaders are given. Turbopack runs them in other processes, so it is JSON. */
export interface Settings {
  /** Or, if they are no JSON, a text that changes with them. */
  options: NextOptions | string;
  pageExtensions: string[];
  /** Packages that no bundle holds. */
  externals: string[];
  /** What the config defines, as code. */
  definitions: Record<string, string>;
  /** The `NEXT_PUBLIC_` variables that don't come from a file. */
  shellVariables: string[];
  /** The app's own. */
  turbopackRules: TurbopackRule[];
  /** Where the loaders note the classes that they have dealt with, from the app's folder. */
  classManifest: string;
}

/** The options that are no JSON, by their texts. */
const inThisProcess = new Map<string, NextOptions>();

export function settingsOf(config: NextConfig, given: NextOptions): Settings {
  // In an export, `distDir` names the site.
  const cache = path.join((config.output !== 'export' && config.distDir) || '.next', 'cache');
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  // The loaders run in several processes, which can agree only through a file.
  if (options.compact === true) options.compact = { names: path.join(cache, 'burin-names.json') };
  const seen = new Set<unknown>();
  const text = JSON.stringify(options, (_key, value: unknown) => {
    if (typeof value === 'function' || value instanceof RegExp) return `${value}`;
    if (seen.has(value)) return undefined;
    if (typeof value === 'object') seen.add(value);
    return value;
  });
  inThisProcess.set(text, options);
  const variables = Object.entries(config.env ?? {}).map(([name, value]) => [`process.env.${name}`, value] as const);
  const defined = [...variables, ...Object.entries(config.compiler?.define ?? {})].filter(([, value]) => value != null);
  return {
    options: isDeepStrictEqual(options, JSON.parse(text)) ? options : text,
    pageExtensions: config.pageExtensions ?? ['tsx', 'ts', 'jsx', 'js'],
    externals: config.serverExternalPackages ?? [],
    definitions: Object.fromEntries(defined.map(([name, value]) => [name, JSON.stringify(value)])),
    shellVariables: publicShellVariables(),
    turbopackRules: plainRules(config.turbopack?.rules),
    classManifest: path.join(cache, 'burin'),
  };
}

/** Another process gets options that hold code by loading the app's config itself. */
export async function optionsOf({ options }: Settings, folder: string, isDevelopment: boolean): Promise<NextOptions> {
  if (typeof options !== 'string') return options;
  if (!inThisProcess.has(options)) {
    const loadConfig = createRequire(path.join(folder, 'package.json'))('next/dist/server/config').default;
    await loadConfig(isDevelopment ? 'phase-development-server' : 'phase-production-build', folder);
  }
  const found = inThisProcess.get(options);
  if (!found)
    throw new Error(
      'burin: the options of `withBurin` differ each time that the config is loaded. Make them the same.',
    );
  return found;
}
