import type { LoaderContext } from 'webpack';
import type { Definitions } from '../src/transform/definitions.js';

type Loader = LoaderContext<unknown>;

/** Every DefinePlugin, also one inside EnvironmentPlugin or `mode`, lists its keys and their code under these names. */
const KEY_PREFIX = 'webpack/DefinePlugin ';
const ALL_KEYS = 'webpack/DefinePlugin_hash';

function versionsOf(loader: Loader): Map<string, unknown> | undefined {
  return loader._compilation?.valueCacheVersions;
}

/** The keys whose values are `DefinePlugin.runtimeValue()`: what is listed for them is a version, not code. */
function computedKeys(definitions: object, prefix = ''): string[] {
  return Object.entries(definitions).flatMap(([key, value]: [string, object | null]) => {
    if (typeof value !== 'object' || value === null) return [];
    return 'getCacheVersion' in value ? [prefix + key] : computedKeys(value, `${prefix}${key}.`);
  });
}

export function definitionsOf(loader: Loader): Definitions | 'hidden' {
  const versions = versionsOf(loader);
  if (!versions) return 'hidden';
  const definitions: Definitions = new Map();
  for (const [key, code] of versions) {
    if (key.startsWith(KEY_PREFIX)) definitions.set(key.slice(KEY_PREFIX.length), code as string | undefined);
  }
  for (const [key, code] of [...definitions].reverse()) {
    // An object's own listing does not quote its keys.
    const members = [...definitions.keys()].filter(
      name => name.startsWith(`${key}.`) && !name.includes('.', key.length + 1),
    );
    if (members.length === 0 || !code?.startsWith('{')) continue;
    definitions.set(key, objectCode(key, members, definitions));
  }
  for (const plugin of loader._compiler!.options.plugins) {
    const own = (plugin as { definitions?: object } | undefined)?.definitions;
    for (const key of computedKeys(own ?? {})) definitions.set(key, undefined);
  }
  return definitions;
}

function objectCode(key: string, members: string[], definitions: Definitions): string {
  const fields = members.map(name => `${JSON.stringify(name.slice(key.length + 1))}: ${definitions.get(name)}`);
  return `{${fields.join(', ')}}`;
}

/** Makes webpack's caches drop the module when a definition that it read changes, or when the set of keys does. */
export function dependOnDefinitions(loader: Loader, names: Iterable<string>): void {
  const versions = versionsOf(loader);
  const buildInfo = loader._module?.buildInfo as { valueDependencies?: Map<string, unknown> } | undefined;
  if (!versions || !buildInfo) return;
  buildInfo.valueDependencies ??= new Map();
  for (const key of [ALL_KEYS, ...[...names].map(name => KEY_PREFIX + name)]) {
    if (versions.has(key)) buildInfo.valueDependencies.set(key, versions.get(key));
  }
}
