import path from 'node:path';
import type { Compiler } from 'webpack';
import { splitAtQuery, type LookUp, type Resolution } from '../src/build/index.js';
import { builtInsOf } from './bundler.js';

/** The part of webpack's resolve data that a replacing function reads and writes. */
interface ResolveData {
  request: string;
  context: string;
  contextInfo: { issuer: string };
  createData: { request?: string; resource?: string };
}

interface Replacement {
  resourceRegExp: RegExp;
  newResource: string | ((data: ResolveData) => void);
}

/** The settings of each NormalModuleReplacementPlugin, which swaps modules outside the resolver. */
export function replacementsOf(compiler: Compiler | undefined): Replacement[] {
  const plugins = compiler && (builtInsOf(compiler, 'NormalModuleReplacementPlugin') ?? compiler.options?.plugins);
  return (plugins ?? []).filter(
    (plugin): plugin is Replacement => !!plugin && 'resourceRegExp' in plugin && 'newResource' in plugin,
  );
}

/** As the plugin does, this tries each replacement on the request, and then on the file that it leads to. */
export function withReplacements(lookUp: LookUp, replacements: Replacement[]): LookUp {
  if (replacements.length === 0) return lookUp;
  return (request, importer, kind) => {
    const data: ResolveData = {
      request,
      context: path.dirname(importer),
      contextInfo: { issuer: importer },
      createData: {},
    };
    for (const { resourceRegExp, newResource } of replacements) {
      if (data.request.search(resourceRegExp) < 0) continue;
      if (typeof newResource === 'string') data.request = newResource;
      else newResource(data);
    }

    function replaceFile(resolution: Resolution): Resolution {
      if (!resolution.file) return resolution;
      const resource = resolution.file + (resolution.query ?? '');
      const found = (data.createData = { request: resource, resource });
      for (const { resourceRegExp, newResource } of replacements) {
        if (found.resource.search(resourceRegExp) < 0) continue;
        if (typeof newResource === 'string') found.resource = path.resolve(path.dirname(found.resource), newResource);
        else newResource(data);
      }
      const [file, query] = splitAtQuery(found.resource);
      return found.resource === resource ? resolution : { ...resolution, file, query };
    }
    const answer = lookUp(data.request, path.join(data.context, path.basename(importer)), kind);
    return answer instanceof Promise ? answer.then(replaceFile) : replaceFile(answer);
  };
}
