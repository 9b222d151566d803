import path from 'node:path';
import {
  type Builder,
  lateUrls,
  type PluginOptions,
  type OutputOptions,
  type Production,
} from '../../builder/index.js';
import type { ModuleStyles } from '../../stylesheet/index.js';
import {
  externalsOf,
  finishChunk,
  holdersOfScript,
  inNeedOfScript,
  styledGraph,
} from '../shared/rollup/chunk-graph.js';
import {
  addWatchFiles,
  hasFederation,
  inputOf,
  isInScope,
  packageFilter,
  PROJECT_FILTER,
  report,
  sideEffectsOf,
} from '../shared/rollup/modules.js';
import { hooksOf, transformerOf, type Hooks } from '../shared/rollup/transformer.js';
import { isAboutOwnRequest, lookUpFor, otherPluginsIn } from './look-up.js';
import { emitAsset, emitSheet } from './sheet.js';
import type {
  NormalizedOutputOptions,
  Plugin,
  PluginContext,
  RenderedChunk,
  TransformPluginContext,
  TransformResult,
} from 'rollup';

type Plan = Awaited<ReturnType<Builder['sheet']>> & { scripted: Set<string>; production?: Production };

/** What follows from one build's options. */
export interface Build {
  builder: Builder;
  outputOptions: OutputOptions;
  isServer: boolean;
}

/** The hooks of one build. */
export function pluginsFor(options: PluginOptions, current: Build): [main: Plugin, packages: Plugin] {
  let hooks: Hooks;
  let isFederated = false;
  /** By an output's options. */
  const plans = new WeakMap<object, Promise<Plan>>();

  const transformHook = (isForPackages: boolean) =>
    async function (this: TransformPluginContext, text: string, id: string): Promise<TransformResult> {
      const { builder, outputOptions } = current;
      const input = inputOf(text, id);
      if (!isInScope(id, isForPackages) || !builder.wants(input, outputOptions)) return undefined;
      const transformer = transformerOf(hooks, this);
      // In Rollup the compiler is a plugin like any other, so the check would compile every style file twice.
      if (transformer && (!('rolldownVersion' in this.meta) || id.includes('?'))) delete transformer.runsAfterBurin;
      const result = await builder.compile(input, outputOptions, {
        lookUp: lookUpFor(this, builder.resolveAlone),
        transformer,
        needsWatchList: this.meta.watchMode,
      });
      addWatchFiles(this, builder, result.watch);
      report(this, builder, result.diagnostics, id);
      const styles = lateUrls.marked(result);
      return { code: result.code, map: result.map ?? null, meta: { burin: { styles } }, ...sideEffectsOf(styles) };
    };

  async function plan(
    context: PluginContext,
    chunks: Record<string, RenderedChunk>,
    output: NormalizedOutputOptions,
  ): Promise<Plan> {
    const stylesOf = (id: string): ModuleStyles[] =>
      (context.getModuleInfo(id)?.meta.burin?.styles as ModuleStyles[]) ?? [];
    const { modules, groups } = styledGraph(chunks, stylesOf);
    const sharedAs = isFederated ? 'federation' : output.preserveModules ? 'library' : undefined;
    const production =
      current.outputOptions.production &&
      current.builder.production(modules, { isServer: current.isServer, externals: externalsOf(chunks), sharedAs });
    const planned = await current.builder.sheet(
      output.sourcemap ? modules : modules.map(module => ({ ...module, sources: undefined })),
      { production },
    );
    report(context, current.builder, planned.diagnostics);
    // A library's consumers may drop any of its files.
    return {
      ...planned,
      production,
      scripted: output.preserveModules ? inNeedOfScript(groups) : holdersOfScript(groups, chunks),
    };
  }

  const main: Plugin = {
    name: 'burin',
    onLog: (_level, log) => (isAboutOwnRequest(log) ? false : null),
    buildStart({ plugins }) {
      isFederated = hasFederation(plugins);
      hooks = hooksOf(otherPluginsIn(plugins));
      current.builder.invalidate();
    },
    // Rollup's cache knows a module by its own text alone.
    shouldTransformCachedModule: { order: 'pre', handler: ({ meta }) => !!meta.burin || null },
    transform: { order: 'pre', filter: PROJECT_FILTER, handler: transformHook(false) },
    buildEnd: () => current.builder.save(),
    async renderChunk(code, { fileName }, output, { chunks }) {
      if (!plans.has(output)) plans.set(output, plan(this, chunks, output));
      const { runTime, scripted, production } = await plans.get(output)!;
      const urlOf = (file: string): string =>
        lateUrls.codeFromScript(
          JSON.stringify(emitAsset(this, file, path.posix.dirname(fileName))),
          output.format === 'es',
        );
      const script = runTime && scripted.has(fileName) ? lateUrls.inScript(runTime, urlOf) : '';
      return finishChunk(fileName, code, script, production, output);
    },
    generateBundle: {
      // Plugins that write HTML look for stylesheets in the bundle.
      order: 'pre',
      async handler(output) {
        const { sheet, summary } = (await plans.get(output)) ?? {};
        plans.delete(output);
        if (sheet?.css || sheet?.imports) emitSheet(this, sheet, output, current.builder.root);
        if (summary) this.info(summary);
      },
    },
  };
  const packages: Plugin = {
    name: 'burin:packages',
    transform: { order: 'pre', filter: packageFilter(options), handler: transformHook(true) },
  };
  return [main, packages];
}
