import path from 'node:path';
import type { LoaderContext } from 'webpack';
import { splitAtQuery } from '../src/builder/index.js';
import type { LookUp, Resolution } from '../src/modules/index.js';
import { builtInsOf, isRspack } from './bundler.js';

/** The part of webpack's resolve data that these plugins read and write. */
interface ResolveData {
  request: string;
  context: string;
  contextInfo: { issuer: string };
  dependencies: [];
  createData: { request?: string; resource?: string };
}

/** What NormalModuleReplacementPlugin and IgnorePlugin do outside the resolver. `false` leaves a module out. */
export type Replacements = Record<'before' | 'after', ((data: ResolveData) => unknown)[]>;

interface Replacement {
  resourceRegExp: RegExp;
  newResource: string | ((data: ResolveData) => void);
}

interface Ignore {
  resourceRegExp?: RegExp;
  contextRegExp?: RegExp;
  checkResource?(request: string, context: string): boolean;
}

const [REPLACE, IGNORE] = ['NormalModuleReplacementPlugin', 'IgnorePlugin'];

/** Also those of plugins that another plugin applied. */
export function replacementsOf({
  _compiler: compiler,
  _compilation: compilation,
}: LoaderContext<unknown>): Replacements {
  if (isRspack(compiler)) {
    return rspackReplacements(
      (builtInsOf(compiler!, REPLACE) ?? []) as Replacement[],
      builtInsOf(compiler!, IGNORE) ?? [],
    );
  }
  const hooks = compilation?.params?.normalModuleFactory.hooks;
  const [before, after] = [hooks?.beforeResolve, hooks?.afterResolve].map(hook =>
    (hook?.taps ?? []).flatMap(({ name, fn }) => (name === REPLACE || name === IGNORE ? [fn as () => unknown] : [])),
  );
  return { before, after };
}

/** Rspack's plugins are native, so their work is done again from their options. */
function rspackReplacements(replacements: Replacement[], ignores: Ignore[]): Replacements {
  const has = (text: string, pattern?: RegExp): boolean => !!pattern && text.search(pattern) >= 0;
  const steps: Replacements = { before: [], after: [] };
  for (const { resourceRegExp, newResource } of replacements) {
    steps.before.push(data => {
      if (!has(data.request, resourceRegExp)) return;
      if (typeof newResource === 'string') data.request = newResource;
      else newResource(data);
    });
    steps.after.push(data => {
      const resource = data.createData.resource!;
      if (!has(resource, resourceRegExp)) return;
      if (typeof newResource === 'string') data.createData.resource = path.resolve(path.dirname(resource), newResource);
      else newResource(data);
    });
  }
  for (const { resourceRegExp, contextRegExp = /^/, checkResource } of ignores) {
    steps.before.push(
      ({ request, context }) =>
        !(checkResource?.(request, context) || (has(request, resourceRegExp) && has(context, contextRegExp))),
    );
  }
  return steps;
}

/** As the plugins do, this tries each on the request, and then on the file that it leads to. */
export function withReplacements(lookUp: LookUp, { before, after }: Replacements): LookUp {
  if (before.length === 0) return lookUp;
  return (request, importer, kind) => {
    const data: ResolveData = {
      request,
      context: path.dirname(importer),
      contextInfo: { issuer: importer },
      dependencies: [],
      createData: {},
    };
    if (before.some(step => step(data) === false)) return { file: undefined, detail: `${IGNORE} leaves it out` };

    function replaceFile(resolution: Resolution): Resolution {
      if (!resolution.file) return resolution;
      const resource = resolution.file + (resolution.query ?? '');
      const found = (data.createData = { request: resource, resource });
      for (const step of after) step(data);
      const [file, query] = splitAtQuery(found.resource);
      return found.resource === resource ? resolution : { ...resolution, file, query };
    }
    const answer = lookUp(data.request, path.join(data.context, path.basename(importer)), kind);
    return answer instanceof Promise ? answer.then(replaceFile) : replaceFile(answer);
  };
}
