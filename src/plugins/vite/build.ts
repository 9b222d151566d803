import type { PluginOptions } from '../../builder/index.js';
import { relativePath } from '../../diagnostics/index.js';
import { charsetFor, checkMinified, scriptFor, type ModuleStyles } from '../../stylesheet/index.js';
import { finishChunk } from '../shared/rollup/chunk-graph.js';
import { isInScope, packageFilter, PROJECT_FILTER, report, sideEffectsOf } from '../shared/rollup/modules.js';
import { COMMON, planBundle, type Kept, type Plan } from './bundle-plan.js';
import { addSheet, emitSheet, insertionOf, processCss } from './bundle-sheets.js';
import { servedUrls, rulesOf, withServedUrls } from './served-urls.js';
import type { SessionOf } from './session.js';
import { givesPagesCss, ownModuleOf, SHEET_MODULES, withSheetImports } from './sheet-modules.js';
import type { Environment, Plugin, Rollup } from './vite.js';

const ADVICE = "Set `build.cssTarget` to current browsers, such as ['chrome120', 'firefox120', 'safari17'].";

/** In a build, each module keeps its rules as data until the chunks are known. */
export function buildPlugins(options: PluginOptions, sessionOf: SessionOf): Plugin[] {
  const plans = new WeakMap<Environment, Promise<Plan>>();
  const commonFiles = new WeakMap<Plan, ReturnType<typeof emitSheet>>();
  /** The modules of a server build that gave pages their CSS, for the client build that follows it. */
  let served: ModuleStyles[] | undefined;

  const transformer = (isForPackages: boolean) =>
    async function (this: Rollup.PluginContext, text: string, id: string): Promise<Rollup.TransformResult> {
      if (!isInScope(id, isForPackages)) return undefined;
      const session = sessionOf(this.environment);
      const { code = text, map, styles = [] } = (await session.transform(this, text, id)) ?? {};
      if (code === text && styles.length === 0) return undefined;
      const burin: Kept = { styles };
      let linked = code;
      if (styles.length > 0 && givesPagesCss(this.environment)) {
        burin.ownModule = ownModuleOf(relativePath(session.builder.root, id), styles);
        linked = withSheetImports({ file: id, text: code }, burin.ownModule);
      }
      return { code: linked, map: code === text ? null : map, meta: { burin }, ...sideEffectsOf(styles) };
    };

  const extractFromPackages: Plugin = {
    name: 'burin:packages',
    apply: 'build',
    enforce: 'pre',
    transform: { filter: packageFilter(options), handler: transformer(true) },
  };

  const extract: Plugin = {
    name: 'burin',
    apply: 'build',
    enforce: 'pre',
    buildStart() {
      sessionOf(this.environment).builder.invalidate();
    },
    // Rollup's cache, which Vite 7 watches with, knows a module by its own text alone.
    shouldTransformCachedModule: { order: 'pre', handler: ({ meta }) => !!meta.burin || null },
    resolveId: { filter: { id: SHEET_MODULES }, handler: id => (SHEET_MODULES.test(id) ? id : undefined) },
    load: { filter: { id: SHEET_MODULES }, handler: id => (SHEET_MODULES.test(id) ? '' : undefined) },
    transform: { filter: PROJECT_FILTER, handler: transformer(false) },
    // Rollup keeps a file that is emitted while rendering for that output alone, and Vite emits each only once.
    async buildEnd(error) {
      if (error) sessionOf(this.environment).builder.save();
      const { output } = this.environment.config.build.rollupOptions;
      if (error || 'rolldownVersion' in this.meta || !Array.isArray(output) || output.length < 2) return;
      const kept = [...this.getModuleIds()].map(id => this.getModuleInfo(id)?.meta.burin as Kept | undefined);
      await servedUrls(rulesOf(kept.flatMap(item => item?.styles ?? [])), css => processCss(this, css));
    },
    renderStart() {
      plans.delete(this.environment);
    },
    async renderChunk(code, chunk, output, { chunks }) {
      const { environment } = this;
      // Vite would insert the sheet into `document`, which a worker lacks.
      if (environment.config.isWorker) return undefined;
      const isFirst = !plans.has(environment);
      const session = sessionOf(environment);
      const before = environment.config.consumer === 'client' ? served : undefined;
      if (isFirst) plans.set(environment, planBundle(this, chunks, output.format, session, before));
      const { sheets, diagnostics, modules, linking, runTime, scripted, inserted, production } =
        await plans.get(environment)!;
      if (givesPagesCss(environment)) served = modules;
      if (isFirst) report(this, session.builder, diagnostics);
      if (!linking && sheets.has(chunk.fileName)) await addSheet(this, chunk, sheets.get(chunk.fileName)!);

      let preamble = '';
      if (inserted?.by.has(chunk.fileName))
        preamble += insertionOf(await processCss(this, inserted.sheet.imports + inserted.sheet.css));
      if (runTime && scripted.has(chunk.fileName))
        preamble += scriptFor(await withServedUrls(runTime, css => processCss(this, css)));
      return finishChunk(chunk.fileName, code, preamble, production, output);
    },
    generateBundle: {
      order: 'post',
      async handler(_output, bundle) {
        const { sheets = [] } = (await plans.get(this.environment)) ?? {};
        const files = Object.values(bundle).flatMap(file =>
          'source' in file && file.fileName.endsWith('.css') ? file : [],
        );
        const css = files.map(({ source }) => `${source}`);
        if ([...sheets.values()].some(sheet => charsetFor(sheet.css))) {
          for (const [index, text] of css.entries())
            if (charsetFor(text)) files[index].source = charsetFor(text) + text;
        }
        const { builder } = sessionOf(this.environment);
        builder.save();
        for (const item of checkMinified(sheets.values(), css.join(''), ADVICE)) this.warn(builder.format(item));
      },
    },
    async closeBundle() {
      const { summary } = (await plans.get(this.environment)?.catch(() => undefined)) ?? {};
      if (summary) this.environment.logger.info(`burin: ${summary}`);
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
