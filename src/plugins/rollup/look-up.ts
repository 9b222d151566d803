import path from 'node:path';
import type { Builder } from '../../builder/index.js';
import type { LookUp, Resolution } from '../../modules/index.js';
import { splitId } from '../shared/rollup/modules.js';
import type { Plugin, PluginContext } from 'rollup';

/**
 * The CommonJS plugin answers only once it has loaded the target, which may be waiting for this very answer, or be no
 * part of the bundle. So its resolver is made to pass over burin's questions.
 */
export function withoutWaiting(plugins: Plugin[]): Plugin[] {
  const waiting = plugins.find(plugin => plugin?.name === 'commonjs--resolver');
  const resolveId = waiting?.resolveId;
  if (typeof resolveId !== 'function') return plugins;
  const passing: Plugin = {
    ...waiting!,
    resolveId(request, importer, settings) {
      return settings.custom?.burin ? null : resolveId.call(this, request, importer, settings);
    },
  };
  return plugins.map(plugin => (plugin === waiting ? passing : plugin));
}

/** The plugins that may change a value. The CommonJS plugin changes none, and waits for the modules that a file requires. */
export function otherPluginsIn(plugins: unknown): Plugin[] {
  const all = ([plugins].flat(Infinity) as Plugin[]).filter(Boolean);
  const hasCommonJs = all.some(({ name }) => name === 'commonjs--resolver');
  return all.filter(({ name }) => !(hasCommonJs && name === 'commonjs'));
}

/** The requests that wait for an answer. */
const asked: string[] = [];

/** Whether a plugin's warning is about a request of ours, which may be only one of several tries. */
export const isAboutOwnRequest = ({ plugin, message }: { plugin?: string; message: string }): boolean =>
  plugin === 'node-resolve' && asked.some(request => message.includes(`"${request}"`));

/** Resolves as the bundler's plugins do. `fallback` finds the packages that the bundle leaves external. */
export function lookUpFor(context: PluginContext, fallback: Builder['resolveAlone']): LookUp {
  return async (request, importer, kind): Promise<Resolution> => {
    const isRequire = kind === 'require';
    const settings = {
      kind: isRequire ? 'require-call' : 'import-statement',
      custom: { burin: true, 'node-resolve': { isRequire } },
    };
    asked.push(request);
    const found = await context.resolve(request, importer, settings).catch((error: Error) => error);
    asked.splice(asked.indexOf(request), 1);
    if (found instanceof Error) return { file: undefined, detail: found.message.split('\n')[0] };
    if (!found || found.external) return { ...fallback(request, importer, kind), isExternal: true };
    if (/^\0(node-resolve:empty\.js|rolldown\/empty\.js)/.test(found.id)) return { file: false };
    const [file, query] = splitId(found.id);
    return path.isAbsolute(file)
      ? { file, query }
      : { file: undefined, detail: 'a plugin makes it, so it has no file to read' };
  };
}
