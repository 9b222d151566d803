import path from 'node:path';
import {
  Builder,
  lateUrls,
  PLUGIN_OPTIONS,
  type PluginOptions,
  type OutputOptions,
  type Production,
} from '../../builder/index.js';
import { checkOptions } from '../../diagnostics/index.js';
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
import { isAboutOwnRequest, lookUpFor, otherPluginsIn, withoutWaiting } from './look-up.js';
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

/** The options that only Rolldown has. */
interface RolldownOptions {
  cwd?: string;
  platform?: string;
  transform?: { define?: Record<string, string> };
}

/** Compiles the style calls of a bundle, and emits one stylesheet. For Rollup and Rolldown. */
function burin(options: PluginOptions = {}): { name: string }[] {
  checkOptions(options, PLUGIN_OPTIONS);
  // Whether an output wants maps is not known until the modules are done.
  const outputOptions: OutputOptions = { extract: options.extract !== false, maps: { code: true, css: true } };
  let current: { builder: Builder; key: string };
  let hooks: Hooks;
  const facts = { isServer: false, isFederated: false };
  /** By an output's options. */
  const plans = new WeakMap<object, Promise<Plan>>();

  const transformHook = (isForPackages: boolean) =>
    async function (this: TransformPluginContext, text: string, id: string): Promise<TransformResult> {
      const { builder } = current;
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
    const sharedAs = facts.isFederated ? 'federation' : output.preserveModules ? 'library' : undefined;
    const production =
      outputOptions.production &&
      current.builder.production(modules, { isServer: facts.isServer, externals: externalsOf(chunks), sharedAs });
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
    options: {
      order: 'post',
      handler(given) {
        const { cwd = '', transform, platform } = given as RolldownOptions;
        facts.isServer = platform === 'node';
        const isDevelopment =
          this.meta.watchMode || transform?.define?.['process.env.NODE_ENV']?.includes('development');
        outputOptions.production =
          outputOptions.extract && !isDevelopment ? { isCompact: !!options.compact } : undefined;
        const [root, definitions] = [path.resolve(cwd), new Map(Object.entries(transform?.define ?? {}))];
        const interop = 'rolldownVersion' in this.meta ? 'rolldown' : 'rollup';
        const key = JSON.stringify([root, interop, [...definitions]]);
        // Plugins such as `replace` define names too, where no other can see them.
        if (current?.key !== key)
          current = { key, builder: new Builder(options, { root, interop, definitions, hidesDefinitions: true }) };
        return withoutWaiting(given);
      },
    },
    onLog: (_level, log) => (isAboutOwnRequest(log) ? false : null),
    buildStart({ plugins }) {
      facts.isFederated = hasFederation(plugins);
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

burin.default = burin;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burin {
  export type Options = PluginOptions;
}

export = burin;
