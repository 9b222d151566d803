import {
  Builder,
  checkMinified,
  hasGlobalTemplates,
  isError,
  relativePath,
  scriptFor,
  withPreamble,
} from '../src/build/index.js';
import type { ModuleStyles } from '../src/build/index.js';
import { planBundle, type Kept, type Plan } from './bundle-plan.js';
import { addSheet, emitSheet, insertionOf, processCss } from './bundle-sheets.js';
import { COMMON } from './chunk-graph.js';
import type { ViteOptions } from './options.js';
import { realUrls, rulesOf, withRealUrls } from './run-time-urls.js';
import { isScript, SCRIPTS, type SessionOf } from './session.js';
import { COMMON_MODULE, givesPagesCss, ownModuleOf, SHEET_MODULES, withImport } from './sheet-modules.js';
import type { Environment, Plugin, Rollup } from './vite.js';

const INSTALLED = /[\\/]node_modules[\\/]/;
const ADVICE = "Set `build.cssTarget` to current browsers, such as ['chrome120', 'firefox120', 'safari17'].";

/** In a build, each module keeps its rules as data until the chunks are known. */
export function buildPlugins(options: ViteOptions, sessionOf: SessionOf): Plugin[] {
  const plans = new WeakMap<Environment, Promise<Plan>>();
  const commonFiles = new WeakMap<Plan, ReturnType<typeof emitSheet>>();
  /** The modules of a server build that gave pages their CSS, for the client build that follows it. */
  let served: ModuleStyles[] | undefined;

  const transformer = (isForPackages: boolean) =>
    async function (this: Rollup.PluginContext, text: string, id: string): Promise<Rollup.TransformResult> {
      if (!isScript(id) || INSTALLED.test(id) !== isForPackages) return undefined;
      const session = sessionOf(this.environment);
      const { code = text, map, styles = [] } = (await session.transform(this, text, id)) ?? {};
      if (code === text && styles.length === 0) return undefined;
      const burin: Kept = { styles };
      let linked = code;
      if (styles.length > 0 && givesPagesCss(this.environment)) {
        burin.ownModule = ownModuleOf(relativePath(session.builder.root, id), styles);
        linked = withImport(withImport(code, COMMON_MODULE), burin.ownModule);
      }
      const kept = styles.some(hasGlobalTemplates) && { moduleSideEffects: true };
      return { code: linked, map: code === text ? null : map, meta: { burin }, ...kept };
    };

  // The bundler's own filter spares JavaScript most of the packages' files, and the copying of their text.
  const extractFromPackages: Plugin = {
    name: 'burin:packages',
    apply: 'build',
    enforce: 'pre',
    transform: { filter: { id: INSTALLED, code: Builder.wordsOfPackages(options) }, handler: transformer(true) },
  };

  const extract: Plugin = {
    name: 'burin',
    apply: 'build',
    enforce: 'pre',
    buildStart() {
      sessionOf(this.environment).builder.invalidate();
    },
    resolveId: { filter: { id: SHEET_MODULES }, handler: id => (SHEET_MODULES.test(id) ? id : undefined) },
    load: { filter: { id: SHEET_MODULES }, handler: id => (SHEET_MODULES.test(id) ? '' : undefined) },
    transform: { filter: { id: { ...SCRIPTS, exclude: [SCRIPTS.exclude, INSTALLED] } }, handler: transformer(false) },
    // Rollup keeps a file that is emitted while rendering for that output alone, and Vite emits each only once.
    async buildEnd(error) {
      if (error) sessionOf(this.environment).builder.save();
      const { output } = this.environment.config.build.rollupOptions;
      if (error || 'rolldownVersion' in this.meta || !Array.isArray(output) || output.length < 2) return;
      const kept = [...this.getModuleIds()].map(id => this.getModuleInfo(id)?.meta.burin as Kept | undefined);
      await realUrls(rulesOf(kept.flatMap(item => item?.styles ?? [])), css => processCss(this, css));
    },
    renderStart() {
      plans.delete(this.environment);
    },
    async renderChunk(code, chunk, output, { chunks }) {
      const { environment } = this;
      // Vite would insert the sheet into `document`, which a worker lacks.
      if (environment.config.isWorker) return undefined;
      const isFirst = !plans.has(environment);
      const { builder } = sessionOf(environment);
      const before = environment.config.consumer === 'client' ? served : undefined;
      if (isFirst) plans.set(environment, planBundle(this, chunks, output.format, builder, before));
      const { sheets, diagnostics, modules, linking, runTime, scripted, inserted } = await plans.get(environment)!;
      if (givesPagesCss(environment)) served = modules;
      for (const item of isFirst ? diagnostics : []) if (!isError(item)) this.warn(builder.format(item));
      if (isFirst && diagnostics.some(isError)) this.error(builder.errorOf(diagnostics.filter(isError)).message);
      if (!linking && sheets.has(chunk.fileName)) await addSheet(this, chunk, sheets.get(chunk.fileName)!);

      let preamble = '';
      if (inserted?.by.has(chunk.fileName))
        preamble += insertionOf(await processCss(this, inserted.sheet.imports + inserted.sheet.css));
      if (runTime && scripted.has(chunk.fileName))
        preamble += scriptFor(await withRealUrls(runTime, css => processCss(this, css)));
      if (!preamble) return undefined;
      const text = withPreamble(code, preamble);
      return {
        code: text.toString(),
        map: output.sourcemap ? text.generateMap({ hires: 'boundary' }).toString() : null,
      };
    },
    generateBundle: {
      order: 'post',
      async handler(_output, bundle) {
        const { sheets = [] } = (await plans.get(this.environment)) ?? {};
        const css = Object.values(bundle).flatMap(file =>
          'source' in file && file.fileName.endsWith('.css') ? `${file.source}` : [],
        );
        const { builder } = sessionOf(this.environment);
        builder.save();
        for (const item of checkMinified(sheets.values(), css.join(''), ADVICE)) this.warn(builder.format(item));
      },
    },
  };

  // Where entries can share a page, a chunk links its own CSS, then the common sheet, then its sheet.
  const link: Plugin = {
    name: 'burin:link',
    apply: 'build',
    enforce: 'post',
    async renderChunk(_code, chunk, ...rest) {
      const plan = await plans.get(this.environment);
      if (!plan?.linking?.has(chunk.fileName)) return;
      const [common, own] = [plan.sheets.get(COMMON), plan.sheets.get(chunk.fileName)];
      if (common && !commonFiles.has(plan))
        commonFiles.set(plan, emitSheet(this, { name: 'burin', fileName: COMMON }, common, rest));
      for (const files of [await commonFiles.get(plan), own && (await emitSheet(this, chunk, own, rest))]) {
        for (const file of files?.importedCss ?? []) chunk.viteMetadata!.importedCss.add(file);
        for (const file of files?.importedAssets ?? []) chunk.viteMetadata!.importedAssets.add(file);
      }
    },
  };
  return [extract, extractFromPackages, link];
}
