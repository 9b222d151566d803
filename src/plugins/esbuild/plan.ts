import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildOptions, OnLoadResult, PartialMessage } from 'esbuild';
import { lateUrls, spliced, type Builder } from '../../builder/index.js';
import { isError, relativePath, type Diagnostic } from '../../diagnostics/index.js';
import { keptPart, needsScript, type ModuleStyles, type RunTimeRules } from '../../stylesheet/index.js';
import { sheetFile, type Mapped } from '../shared/map-files.js';
import { prepend } from '../shared/add-code.js';
import { stylesOfEntries } from './entries.js';
import { rootOf } from './settings.js';
import { answerFor, type Script, type Analysis, type AnalysisBuild } from './analysis-build.js';

/** The modules that the plugin makes are in this namespace, and imported with it as their scheme. */
export const NAMESPACE = 'burin';
const RUN_TIME = `${NAMESPACE}:run-time.js`;

/** It does not end in `.css`, since other plugins read such a path from disk, whatever its namespace. */
export const sheetRequestOf = (entry: string): string => `${NAMESPACE}:${entry}.sheet`;

/** An entry that is given as text has its import from the start. */
export const STDIN_SHEET = sheetRequestOf('stdin');

/** What the real build is given. */
export interface Plan {
  /** By the modules' names in the metafile. */
  loads: Map<string, OnLoadResult>;
  errors: PartialMessage[];
  warnings: PartialMessage[];
  summary?: string;
}

function messagesOf(diagnostics: Diagnostic[], builder: Builder): Pick<Plan, 'errors' | 'warnings'> {
  const messageOf = (item: Diagnostic): PartialMessage => {
    const { file, line, column, excerpt } = item.place;
    const location = { file: relativePath(builder.root, file), line, column: column - 1, lineText: excerpt?.text };
    return { id: item.code, text: builder.format(item), location };
  };
  return {
    errors: diagnostics.filter(isError).map(messageOf),
    warnings: diagnostics.filter(item => !isError(item)).map(messageOf),
  };
}

function withInlineMap({ text, map }: Mapped): string {
  if (!map) return text;
  const sources = map.sources.map(source => (/^[a-z][\w+.-]+:/i.test(source) ? source : pathToFileURL(source).href));
  const data = Buffer.from(JSON.stringify({ ...map, sources })).toString('base64');
  return `${text}\n/*# sourceMappingURL=data:application/json;base64,${data} */\n`;
}

function runTimeModule(rules: RunTimeRules, { format }: BuildOptions): OnLoadResult {
  const codeOf = (file: string): string =>
    lateUrls.codeFromScript(`require('${lateUrls.markOf(file)}')`, format === 'esm');
  return { contents: lateUrls.inScript(rules, codeOf) };
}

/** Gives each entry its sheet as a last import, and the modules that need it the script for run time as a first. */
export async function planOf(
  { scripts, metafile, keptCode }: Analysis,
  { builder, outputOptions }: AnalysisBuild,
  options: BuildOptions,
): Promise<Plan> {
  const loads = new Map<string, OnLoadResult>();
  const kept = new Map(
    [...scripts].map(([name, { output }]) => [name, output?.styles.map(item => keptPart(item, { code: keptCode }))]),
  );
  const stylesOf = (name: string): ModuleStyles[] => kept.get(name) ?? [];
  const entries = metafile ? stylesOfEntries(metafile, options, stylesOf) : new Map<string, never>();
  const all = [...new Set([...entries.values()].flat())];
  const imports = Object.values(metafile?.outputs ?? {}).flatMap(output => output.imports);
  const externals = imports.flatMap(item => (item.external && item.kind !== 'url-token' ? item.path : []));
  const production =
    outputOptions.production && builder.production(all, { isServer: options.platform === 'node', externals });
  const whole = await builder.sheet(all, { isCached: true, production });
  if (whole.runTime) loads.set(RUN_TIME, runTimeModule(whole.runTime, options));
  loads.set(STDIN_SHEET, { contents: '', loader: 'css' });
  for (const [name, modules] of entries) {
    if (modules.length === 0) continue;
    const isWhole = builder.options.split === false || entries.size === 1;
    const { sheet } = isWhole ? whole : await builder.sheet(modules, { production });
    const file = path.resolve(rootOf(options), name);
    const text = !scripts.has(name) && builder.files.read(file)?.text;
    if (typeof text === 'string') scripts.set(name, { file, text });
    const isStdin =
      !scripts.has(name) || path.resolve(options.stdin?.resolveDir ?? '', options.stdin?.sourcefile ?? '') === file;
    if (sheet.css || sheet.imports)
      loads.set(isStdin ? STDIN_SHEET : sheetRequestOf(name), {
        contents: withInlineMap(sheetFile(sheet, builder.root)),
        loader: 'css',
      });
  }

  // esbuild puts the CSS behind an `import()` or a `require()` after that of all import statements. If it may be another
  // entry's sheet, only a `require()` can still follow it.
  const hasLateSheet = Object.values(metafile?.inputs ?? {}).some(input =>
    input.imports.some(item => entries.has(item.path)),
  );
  /** esbuild reads a path each time that it is told to watch it, so it is told once. */
  const watched = new Set<string>();
  function loadOf(name: string, script: Script): OnLoadResult {
    const { output, file, loaded } = script;
    const isModule = metafile?.inputs[name]?.format === 'esm';
    const importOf = (request: string, isStatic = isModule): string =>
      isStatic ? `import ${JSON.stringify(request)};` : `require(${JSON.stringify(request)});`;
    let { text, map } = script;
    const splices = (output && production?.splicesFor(text)) || [];
    if (splices.length > 0) ({ text, map } = spliced({ file, text, map }, splices, !!map));
    if (whole.runTime && stylesOf(name).some(needsScript))
      ({ text, map } = prepend({ file, text, map }, importOf(RUN_TIME)));
    if (loads.has(sheetRequestOf(name))) text += `\n;${importOf(sheetRequestOf(name), isModule && !hasLateSheet)}`;
    const { errors, warnings } = messagesOf(output?.diagnostics ?? [], builder);
    const paths = output ? [...builder.filesToWatch(output.watch), ...output.watch.missing] : [];
    const fresh = paths.filter(other => !watched.has(other));
    // esbuild waits for either a file or a folder at a missing path, and never for both.
    const folders = fresh.filter(other => output!.watch.missing.has(other) && !path.extname(other));
    for (const other of fresh) watched.add(other);
    return {
      ...answerFor(script, withInlineMap({ text, map })),
      errors: [...(loaded?.errors ?? []), ...errors],
      warnings: [...(loaded?.warnings ?? []), ...warnings],
      watchFiles: [...(loaded?.watchFiles ?? []), ...fresh],
      watchDirs: [...(loaded?.watchDirs ?? []), ...folders],
    };
  }
  for (const [name, script] of scripts)
    if (script.output || loads.has(sheetRequestOf(name))) loads.set(name, loadOf(name, script));
  return { loads, summary: whole.summary, ...messagesOf(whole.diagnostics, builder) };
}
