import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { OnEndResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild';
import { lateUrls, PLUGIN_OPTIONS, type PluginOptions } from '../../builder/index.js';
import { checkOptions } from '../../diagnostics/index.js';
import { NAMESPACE, planOf, sheetRequestOf, STDIN_SHEET, type Plan } from './plan.js';
import { builderFor, givesUrl, loaderOf, rootOf, outputOptionsFor } from './settings.js';
import { isAnalysisBuild, nameOf, AnalysisBuild, type Analysis } from './analysis-build.js';

const ASSETS = 'burin-asset';
const ORDER = 'Put `burin()` first in `plugins`. It passes on what the other plugins make of a file.';

/** Compiles the style calls of a bundle, and gives each entry one stylesheet. */
function burin(options: PluginOptions = {}): Plugin {
  checkOptions(options, PLUGIN_OPTIONS);
  return { name: 'burin', setup: build => (isAnalysisBuild(build) ? undefined : setUp(build, options)) };
}

function setUp(build: PluginBuild, options: PluginOptions): void {
  const { initialOptions } = build;
  let analysisBuild: AnalysisBuild | undefined;
  let planned: Promise<Plan & Analysis> | undefined;
  const answered = new Set<string>();
  /** Watched with the rest, and written to ask for another build. */
  const alarm = path.join(os.tmpdir(), `burin-${crypto.randomUUID()}`);

  const { stdin } = initialOptions;
  if (stdin && outputOptionsFor(options, initialOptions).extract) {
    const contents = `${Buffer.from(stdin.contents).toString()}\n;require('${STDIN_SHEET}');`;
    initialOptions.stdin = { ...stdin, contents };
  }

  // This waits for the first module, since until then other plugins may change the options or write sources.
  async function plan(): Promise<Plan & Analysis> {
    analysisBuild ??= new AnalysisBuild(
      build,
      builderFor(options, initialOptions),
      outputOptionsFor(options, initialOptions),
    );
    const analysis = await analysisBuild.run();
    return { ...analysis, ...(await planOf(analysis, analysisBuild, initialOptions)) };
  }

  build.onStart(() => {
    planned = undefined;
    answered.clear();
  });
  build.onResolve({ filter: /^burin:/ }, args => ({ namespace: NAMESPACE, path: args.path.slice('burin:'.length) }));
  build.onResolve({ filter: /./, namespace: NAMESPACE }, args => resolveUrl(args, build));
  build.onLoad({ filter: /./, namespace: ASSETS }, args => ({
    contents: fs.readFileSync(args.path),
    loader: 'file',
    watchFiles: [args.path],
  }));
  build.onLoad({ filter: /./ }, async args => {
    const name = nameOf(args, rootOf(initialOptions));
    const load = (await (planned ??= plan()).catch(() => undefined))?.loads.get(name);
    if (!load) return undefined;
    answered.add(name);
    return { ...load, watchFiles: [...(load.watchFiles ?? []), alarm] };
  });
  build.onEnd(async (result): Promise<OnEndResult | undefined> => {
    const { loads, errors, warnings, metafile, failures, summary } = await (planned ??= plan());
    analysisBuild!.builder.save();
    // esbuild watches a file from when it reads it, which is after the analysis build did.
    if (analysisBuild!.isOutdated) fs.writeFileSync(alarm, `${Date.now()}`);
    if (result.errors.length > 0) return undefined;
    const taken = Object.keys(metafile?.inputs ?? {}).filter(name => loads.has(name) && !answered.has(name));
    for (const name of taken) {
      const [list, outcome] = loads.has(sheetRequestOf(name))
        ? [errors, 'it has no stylesheet']
        : [warnings, 'its styles are left for run time'];
      list.push({ text: `Another plugin loads ${name} before burin can, so ${outcome}. ${ORDER}` });
    }
    // A plugin can give esbuild's log only errors and warnings.
    if (summary && /^(info|debug|verbose)$/.test(initialOptions.logLevel ?? '')) console.error(`burin: ${summary}`);
    return { errors: [...failures, ...errors], warnings };
  });
  build.onDispose(() => {
    fs.rmSync(alarm, { force: true });
    void analysisBuild?.dispose();
  });
}

/** A `url()` wants the file itself, whatever the app's imports of it give. Other URLs are the server's. */
function resolveUrl({ path: url }: OnResolveArgs, { initialOptions }: PluginBuild): OnResolveResult {
  let file: string | undefined;
  const suffix = lateUrls.inSheet(url, found => ((file = found), ''));
  if (!file) return { external: true };
  return { path: file, suffix, namespace: givesUrl(loaderOf(file, initialOptions)) ? 'file' : ASSETS };
}

burin.default = burin;

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace burin {
  export type Options = PluginOptions;
}

export = burin;
