import fs from 'node:fs';
import path from 'node:path';
import { isShaker } from '../../../evaluators/index.js';
import { withDefine } from '../../transform/definitions.js';
import type { Options } from '../../transform/options.js';
import type { HostSettings } from '../../transform/project.js';
import { SHARED_OPTIONS } from '../options.js';
import { digest } from './facts.js';

/** All that decides a result beside its facts, as plain data. */
export interface Settings {
  options: Options;
  host: HostSettings;
}

/** Undefined if an option holds or names code, of which nothing tells whether it has changed. */
export function plainSettings(
  given: Options,
  { root, interop, definitions, hidesDefinitions }: HostSettings,
): Settings | undefined {
  const {
    babelOptions: { plugins = [], presets = [] } = {},
    evaluationRules: rules = [],
    classNameSlug,
    define = {},
  } = given;
  const hasCode =
    plugins.length + presets.length > 0 ||
    typeof classNameSlug === 'function' ||
    rules.some(({ test, action }) => typeof test === 'function' || (action !== 'ignore' && !isShaker(action)));
  if (hasCode) return undefined;
  const options: Options = {
    ...Object.fromEntries(
      Object.entries(given).filter(([name]) => name in SHARED_OPTIONS && !/^(cache|define)$/.test(name)),
    ),
    evaluationRules: rules.map(({ test, action }) => ({
      test,
      action: action === 'ignore' ? action : 'burin/evaluators',
    })),
  };
  return { options, host: { root, interop, hidesDefinitions, definitions: withDefine(new Map(definitions), define) } };
}

/** Which burin this is, for the key of anything that it keeps. Two builds of it can have one version. */
export function buildIdentity(): string {
  const { version } = require('../../../../package.json') as { version: string };
  return `${version} ${fs.statSync(__filename).mtimeMs}`;
}

export function digestOfSettings(settings: Settings): string {
  // Evaluated code can tell these apart.
  const surroundings = [process.version, process.cwd(), process.env.LANG, process.env.LC_ALL, process.env.TZ];
  const plain = (_key: string, value: unknown): unknown =>
    value instanceof Map ? [...value] : value instanceof RegExp ? `${value}` : value;
  return digest(JSON.stringify([buildIdentity(), surroundings, settings], plain));
}

/** By default, in the package that holds the root. */
export function folderOf({ cache }: Options, { root, hasOwnCache }: HostSettings): string | undefined {
  if (cache !== undefined || hasOwnCache) return cache ? path.resolve(root, cache) : undefined;
  let owner = root;
  while (owner !== path.dirname(owner) && !fs.existsSync(path.join(owner, 'package.json'))) owner = path.dirname(owner);
  return path.join(owner === path.dirname(owner) ? root : owner, 'node_modules', '.cache', 'burin');
}
