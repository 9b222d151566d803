import type { Compiler, LoaderContext } from 'webpack';
import type { Definitions } from '../src/builder/index.js';
import { builtInsOf, isRspack } from './bundler.js';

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
    if ('getCacheVersion' in value) return [prefix + key];
    const members = computedKeys(value, `${prefix}${key}.`);
    // The code of an object holds those versions too.
    return members.length > 0 && !/^(process|import\.meta)(\.env)?$/.test(prefix + key)
      ? [prefix + key, ...members]
      : members;
  });
}

/** A built-in that ProvidePlugin replaces is not known. Other names are not known anyway, and Node's own get shims. */
function addProvided(definitions: Definitions, provided: object[]): void {
  for (const name of provided.flatMap(Object.keys)) {
    const [root] = name.split('.');
    if (root in globalThis && !/^(process|Buffer|global)$/.test(name) && !definitions.has(name))
      definitions.set(name, undefined);
  }
}

/** The value that a dotted key has in the objects that DefinePlugins were given. */
function givenFor(key: string, objects: (object | undefined)[]): unknown {
  const find = (holder: unknown, prefix: string): unknown[] =>
    Object.entries(typeof holder === 'object' ? (holder ?? {}) : {}).flatMap(([name, value]: [string, unknown]) => {
      if (prefix + name === key) return [value];
      return key.startsWith(`${prefix}${name}.`) ? find(value, `${prefix}${name}.`) : [];
    });
  return objects.flatMap(object => find(object, ''))[0];
}

/** Undefined where they can't be seen. */
export function definitionsOf(loader: Loader): Definitions | undefined {
  if (isRspack(loader._compiler)) return rspackDefinitions(loader._compiler!);
  const versions = versionsOf(loader);
  if (!versions) return undefined;
  const definitions: Definitions = new Map();
  for (const [key, code] of versions) {
    if (key.startsWith(KEY_PREFIX)) definitions.set(key.slice(KEY_PREFIX.length), code as string | undefined);
  }
  // Only newer versions of webpack have the hook, which also knows of a DefinePlugin that another plugin applied.
  const { webpack, options } = loader._compiler!;
  const all = webpack.DefinePlugin.getCompilationHooks?.(loader._compilation!).definitions.call({});
  const objects = [all, ...options.plugins.map(plugin => Object(plugin).definitions as object | undefined)];
  const listings = new Map(definitions);
  for (const [key, code] of [...listings].reverse()) {
    if (!code?.startsWith('{')) continue;
    const members = [...listings.keys()].flatMap(name =>
      name.startsWith(`${key}.`) ? name.slice(key.length + 1) : [],
    );
    const listed = members.filter(member => code.includes(`${member}: ${listings.get(`${key}.${member}`)}`));
    // webpack lists an object with its keys unquoted. Code that the user gave as text has no members of its own.
    if (code !== `{${listed.map(member => `${member}: ${listings.get(`${key}.${member}`)}`).join(', ')}}`) continue;
    const codes = listed.map(member => definitions.get(`${key}.${member}`));
    // It lists an array in the same way, so only the plugin can tell which it is.
    const mayBeArray = listed.every((member, index) => member === String(index));
    const given = mayBeArray ? givenFor(key, objects) : {};
    if (codes.includes(undefined) || (!given && listed.length > 0)) definitions.set(key, undefined);
    else if (Array.isArray(given)) definitions.set(key, `[${codes}]`);
    else definitions.set(key, `{${listed.map((member, index) => `${JSON.stringify(member)}: ${codes[index]}`)}}`);
  }
  for (const key of objects.flatMap(own => computedKeys(own ?? {}))) definitions.set(key, undefined);
  const providers = options.plugins.filter(plugin => plugin && plugin.constructor.name === 'ProvidePlugin');
  addProvided(
    definitions,
    providers.map(plugin => Object(plugin).definitions as object),
  );
  return definitions;
}

/** Rspack lists what each DefinePlugin was given: code as text, and other values as they are. */
function rspackDefinitions(compiler: Compiler): Definitions | undefined {
  const plugins = builtInsOf(compiler, 'DefinePlugin');
  if (!plugins) return undefined;
  const definitions: Definitions = new Map();
  function codeOf(value: unknown, key?: string): string {
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return `[${value.map(item => codeOf(item)).join(', ')}]`;
    const fields = Object.entries(value).map(
      ([name, member]) => `${JSON.stringify(name)}: ${key ? define(`${key}.${name}`, member) : codeOf(member)}`,
    );
    return `{${fields.join(', ')}}`;
  }
  function define(key: string, value: unknown): string {
    const code = codeOf(value, key);
    // Of two plugins that define one key, Rspack follows the first.
    if (!definitions.has(key)) definitions.set(key, code);
    return code;
  }
  for (const [key, value] of plugins.flatMap(Object.entries)) define(key, value);
  addProvided(definitions, builtInsOf(compiler, 'ProvidePlugin')!);
  return definitions;
}

/** Makes the bundler's caches drop the module when a definition that it read changes, or when the set of keys does. */
export function dependOnDefinitions(loader: Loader, names: Iterable<string>): void {
  if (isRspack(loader._compiler)) {
    // Rspack takes no such dependency. Only its cache on disk outlives a compiler, and so its definitions.
    const { cache } = loader._compiler!.options as { cache?: { type?: string } };
    if (cache?.type === 'persistent' && [...names].length > 0) loader.cacheable(false);
    return;
  }
  const versions = versionsOf(loader);
  const buildInfo = loader._module?.buildInfo as { valueDependencies?: Map<string, unknown> } | undefined;
  if (!versions || !buildInfo) return;
  buildInfo.valueDependencies ??= new Map();
  for (const key of [ALL_KEYS, ...[...names].map(name => KEY_PREFIX + name)]) {
    if (versions.has(key)) buildInfo.valueDependencies.set(key, versions.get(key));
  }
}
