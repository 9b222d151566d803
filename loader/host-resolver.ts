import type { Resolver } from 'enhanced-resolve';
import type { LoaderContext } from 'webpack';
import type { Builder, HostResolver } from '../src/builder/index.js';
import type { ImportKind, Resolution } from '../src/modules/index.js';
import { isRspack } from './bundler.js';
import { DEPENDENCY_TYPES, isConventional, lookUpFor } from './look-up.js';
import type { LoaderOptions } from './options.js';
import { rewriterOf } from './other-loaders.js';
import { replacementsOf, withReplacements } from './replacements.js';
import { fileOf } from './requests.js';
import { settingsOf, type ModuleSettings, type Subject } from './rules.js';
import { dependOnTransform, hasLaterLoader, transformBy } from './transformer.js';

type Loader = LoaderContext<LoaderOptions>;
/** `key` is the same for files whose imports are resolved alike. */
type ResolveContext = Pick<ModuleSettings, 'resolve' | 'layer'> & { key?: string };

/** Follows imports as the bundler will: each file's with the `resolve` that the rules give that file. */
export class HostResolvers {
  private readonly resolvers = new Map<string, Map<ImportKind, Resolver>>();
  /** By the style file's layer and the path. It outlives a compilation, as the answers that filled it do. */
  private readonly contexts = new Map<string, ResolveContext>();

  constructor(private readonly options: LoaderOptions) {}

  startCompilation(): void {
    this.resolvers.clear();
  }

  for(loader: Loader, { files }: Builder): (importer: string) => HostResolver {
    const { options, contexts, resolvers } = this;
    const compiler = loader._compiler;
    const own = fileOf(loader);
    const layer = loader._module?.layer ?? '';
    const replacements = replacementsOf(loader);
    const settingsFor = (resource: string, known: Partial<Subject>): ModuleSettings => {
      // Behind thread-loader and under Turbopack, the rules can't be seen.
      if (!compiler?.options?.module?.rules || !compiler.webpack) return { loaders: [], hasOwnParser: false };
      const subject = { resource, resourceQuery: '', issuer: own, issuerLayer: layer, dependency: 'esm' };
      return settingsOf({ ...subject, descriptionData: files.manifestOf(resource), ...known }, compiler);
    };

    function contextOf(file: string): ResolveContext {
      if (file !== own) {
        const id = `${layer}\0${file}`;
        return contexts.get(id) ?? contexts.set(id, settingsFor(file, {})).get(id)!;
      }
      if (!isRspack(compiler)) return { resolve: loader._module?.resolveOptions };
      return settingsFor(file, { resourceQuery: loader.resourceQuery });
    }

    return importer => {
      const context = contextOf(importer);
      const { resolve, layer: issuerLayer = layer } = context;
      const key = (context.key ??= JSON.stringify([issuerLayer, resolve], (_, value: unknown) =>
        value instanceof RegExp ? `${value}` : value,
      ));
      if (!resolvers.has(key)) resolvers.set(key, new Map());
      return {
        key,
        isConventional: () => replacements.before.length === 0 && isConventional(loader, options, resolve),
        transformer: {
          transformOf({ file, query = '' }, issuer, kind) {
            const subject = { resourceQuery: query, issuer, issuerLayer, dependency: DEPENDENCY_TYPES[kind] };
            const settings = settingsFor(file, subject);
            return transformBy(settings.loaders, { file, query, layer: settings.layer ?? issuerLayer }, loader);
          },
          runsAfterBurin: file =>
            (file !== own || !loader.resourceQuery) && hasLaterLoader(settingsFor(file, {}).loaders, compiler!),
          onUse: transformed => dependOnTransform(loader, transformed),
        },
        lookUp(request, from, kind) {
          function withRules(resolution: Resolution): Resolution {
            const { file, query: resourceQuery = '' } = resolution;
            if (!file) return resolution;
            const dependency = DEPENDENCY_TYPES[kind];
            const settings = settingsFor(file, { resourceQuery, issuer: importer, issuerLayer, dependency });
            contexts.set(`${layer}\0${file}`, { resolve: settings.resolve, layer: settings.layer ?? issuerLayer });
            return { ...resolution, rewriter: rewriterOf(file, settings) };
          }
          const lookUp = withReplacements(lookUpFor(loader, options, resolve, resolvers.get(key)!), replacements);
          const answer = lookUp(request, from, kind);
          return answer instanceof Promise ? answer.then(withRules) : withRules(answer);
        },
      };
    };
  }
}
