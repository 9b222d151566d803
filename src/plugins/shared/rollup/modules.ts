import path from 'node:path';
import { Builder, splitAtQuery, type Input, type Options, type Watch } from '../../../builder/index.js';
import { isError, type Diagnostic } from '../../../diagnostics/index.js';
import { isInstalled } from '../../../modules/index.js';
import { hasGlobalTemplates, type ModuleStyles } from '../../../stylesheet/index.js';

/* The part of the `transform` hook that is the same in Rollup, Rolldown and Vite. */

/** The ids that the plugins look at. */
export const SCRIPTS = { include: /\.[cm]?[jt]sx?(\?|$)/, exclude: /^\0|[?&](raw|url|(shared)?worker)(&|$)/ };
const INSTALLED = /[\\/]node_modules[\\/]/;

/** Older bundlers ignore a hook's filter, and so may a framework that calls the hook itself. */
export const isScript = (id: string): boolean => SCRIPTS.include.test(id) && !SCRIPTS.exclude.test(id);

export const isInScope = (id: string, isForPackages: boolean): boolean =>
  isScript(id) && INSTALLED.test(id) === isForPackages;

export const PROJECT_FILTER = { id: { ...SCRIPTS, exclude: [SCRIPTS.exclude, INSTALLED] } };

/** The bundler's own filter spares JavaScript most of the packages' files, and the copying of their text. */
export const packageFilter = (options: Options): { id: RegExp; code: string[] } => ({
  id: INSTALLED,
  code: Builder.wordsOfPackages(options),
});

export const splitId = (id: string): [file: string, query: string] => {
  const [file, query] = splitAtQuery(id);
  return [path.normalize(file), query];
};

export function inputOf(text: string, id: string): Input {
  const [file, query] = splitId(id);
  // A script inside another file, such as a page, has its language at the end of the query.
  return { file: file + (/\.[cm]?[jt]sx?$/.exec(query)?.[0] ?? ''), text };
}

export const sideEffectsOf = (styles: ModuleStyles[]): { moduleSideEffects?: true } =>
  styles.some(hasGlobalTemplates) ? { moduleSideEffects: true } : {};

/** Tells a build's watcher what a module depends on. */
export function addWatchFiles(
  context: { addWatchFile(file: string): void; meta: { watchMode: boolean } },
  builder: Builder,
  watch: Watch,
): void {
  // Each call crosses to native code in Rolldown. Rollup's `watchFiles` can have readers outside watch mode, and is cheap.
  if (!context.meta.watchMode && 'rolldownVersion' in context.meta) return;
  // For a missing path the watcher takes its folder, and manifests and packages are looked for up to the disk's root.
  const creatable = [...watch.missing].filter(
    file => !isInstalled(file + path.sep) && !/(package|tsconfig)\.json$/.test(file),
  );
  for (const file of [...builder.filesToWatch(watch), ...creatable]) context.addWatchFile(file);
}

/** Gives the warnings, and throws the errors. `id` is the module that they are about, if there is one. */
export function report(
  context: { warn(message: string): void },
  builder: Builder,
  diagnostics: Diagnostic[],
  id?: string,
): void {
  for (const item of diagnostics) if (!isError(item)) context.warn(builder.format(item));
  if (!diagnostics.some(isError)) return;
  const { message, line, column } = builder.errorOf(diagnostics.filter(isError));
  const place = id && { id, loc: { file: splitId(id)[0], line, column } };
  // Each message has its own code frame, and burin's call stack would only bury it.
  throw Object.assign(new Error(message), place, { frame: ' ', stack: message });
}

/** Module Federation has no common interface in these bundlers, so its plugins' names are all there is to go by. */
export const hasFederation = (plugins: readonly { name: string }[]): boolean =>
  plugins.some(({ name }) => /federation/i.test(name));
