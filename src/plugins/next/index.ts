import { fileURLToPath } from 'node:url';
import { Builder } from '../../builder/index.js';
import { anyOf } from '../../modules/index.js';
import { checkOptions } from '../../diagnostics/index.js';
import { checkClassManifest } from './class-manifest.js';
import { Routes } from './routes.js';
import { NEXT_OPTIONS, settingsOf, type NextConfig, type NextOptions, type Settings } from './settings.js';
import { RUN_TIME, SHEET } from './stubs.js';

export type { NextOptions as Options };

const SCRIPT_LOADER = require.resolve('./script-loader.js');
const SHEET_LOADER = require.resolve('./sheet-loader.js');
const INSTALLED = /(^|[\\/])node_modules[\\/]/;
const NEXT_ITSELF = /(^|[\\/])node_modules[\\/]next[\\/]/;

/** Gives a Next.js config static CSS, under Turbopack and webpack. `config` may be a function or a promise. */
export function withBurin<Config extends object>(config: Config = {} as Config, options: NextOptions = {}): Config {
  checkOptions(options, NEXT_OPTIONS);
  const { version } = require('next/package.json') as { version: string };
  if (parseInt(version) < 16)
    throw new Error(
      `burin/next needs Next.js 16 or later, and this is ${version}. Upgrade, or use burin/loader with BurinPlugin.`,
    );
  const folder = folderOfCaller();
  const extend = (given: NextConfig): NextConfig => withRules(given, options, folder);
  if (typeof config === 'function')
    return (async (...context: unknown[]) =>
      extend(await (config as (...given: unknown[]) => NextConfig)(...context))) as Config;
  return (config instanceof Promise ? config.then(extend) : extend(config)) as Config;
}

/** Next.js does not tell a config where the app is. */
function folderOfCaller(): string {
  const [, folder] = /(?:\(|at (?!.*\()(?:async )?)(.*)[\\/]next\.config\./.exec(new Error().stack ?? '') ?? [];
  return folder?.startsWith('file:') ? fileURLToPath(folder) : (folder ?? process.cwd());
}

function withRules(config: NextConfig, options: NextOptions, folder: string): NextConfig {
  const settings = settingsOf(config, options);
  // A package that the server loads unbundled keeps its rules and its original classes.
  const needsBundling =
    !!options.classNameHashSalt || !!options.compact || new Routes(folder, settings.pageExtensions).mayCollectStyles;
  return {
    ...(needsBundling && { bundlePagesRouterDependencies: true }),
    ...config,
    turbopack: { ...config.turbopack, rules: { ...turbopackRules(settings, options), ...config.turbopack?.rules } },
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      result.module.rules.push(...webpackRules(settings, context.isServer));
      return result;
    },
    compiler: {
      ...config.compiler,
      async runAfterProductionCompile(build) {
        checkClassManifest(settings.classManifest, build);
        await config.compiler?.runAfterProductionCompile?.(build);
      },
    },
  };
}

/** Their keys are none that a user would write. */
function turbopackRules(settings: Settings, options: NextOptions): Record<string, unknown> {
  const words = new RegExp(anyOf(Builder.wordsOfPackages(options)));
  const inProject = { all: [{ not: 'foreign' }, { not: { path: INSTALLED } }] };
  const inPackage = { all: [{ not: { path: NEXT_ITSELF } }, { content: words }] };
  const endings = new Set(['js', 'jsx', 'ts', 'tsx', 'mjs', 'cjs', 'mts', 'cts', ...settings.pageExtensions, 'burin']);
  return {
    'burin-{sheet.css,run-time.mjs}': { loaders: [{ loader: SHEET_LOADER, options: settings }] },
    [`*.{${[...endings]}}`]: {
      condition: { all: [{ not: { path: /burin-run-time\.mjs$/ } }, { any: [inProject, inPackage] }] },
      loaders: [{ loader: SCRIPT_LOADER, options: settings }],
    },
  };
}

const webpackRules = (settings: Settings, isServer: boolean): unknown[] => [
  // The server's compilers drop all CSS.
  { resource: isServer ? RUN_TIME : [SHEET, RUN_TIME], enforce: 'pre', loader: SHEET_LOADER, options: settings },
  {
    test: (file: string) =>
      /\.([cm]?[jt]sx?|mdx)$/.test(file) || settings.pageExtensions.some(ending => file.endsWith(`.${ending}`)),
    exclude: [NEXT_ITSELF, RUN_TIME],
    enforce: 'pre',
    loader: SCRIPT_LOADER,
    options: settings,
  },
];
