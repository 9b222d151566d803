import path from 'node:path';
import type { PluginBuild } from 'esbuild';
import { importedAsset, type Builder } from '../../builder/index.js';
import type { LookUp, Resolution } from '../../modules/index.js';
import type { OtherPlugins } from './other-plugins.js';
import { givesUrl, loaderOf } from './settings.js';

/** Resolves as esbuild and its plugins do. A package that the bundle leaves external is found where it is installed. */
export function lookUpFor(build: PluginBuild, builder: Builder, others: OtherPlugins): LookUp {
  async function rewriterOf(file: string, suffix: string): Promise<string | undefined> {
    const isAsset = importedAsset(file, '') !== undefined;
    const byPlugin = isAsset
      ? await others.rewriterOfAsset(file, suffix, () => builder.files.read(file)?.text)
      : undefined;
    const loader = loaderOf(file, build.initialOptions);
    const isAsRead = !loader || (isAsset ? givesUrl(loader) : /^([jt]sx?|json)$/.test(loader));
    return byPlugin ?? (isAsRead ? undefined : `esbuild's '${loader}' loader`);
  }

  return async (request, importer, kind): Promise<Resolution> => {
    const {
      path: file,
      suffix,
      namespace,
      external,
      errors,
    } = await build.resolve(request, {
      importer,
      namespace: 'file',
      resolveDir: path.dirname(importer),
      kind: kind === 'require' ? 'require-call' : 'import-statement',
    });
    if (errors.length > 0)
      return {
        file: undefined,
        detail: errors.find(({ pluginName }) => pluginName && !pluginName.startsWith('burin'))?.text,
      };
    if (external) return { ...builder.resolveAlone(request, importer, kind), isExternal: true };
    // A module that a package's `browser` field turns off has none.
    if (!namespace) return { file: false };
    if (namespace !== 'file') return { file: undefined, detail: 'a plugin makes it, so it has no file to read' };
    return { file, query: suffix.replace(/#.*/s, ''), rewriter: await rewriterOf(file, suffix) };
  };
}
