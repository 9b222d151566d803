import path from 'node:path';
import type { Diagnostic } from '../diagnostics/index.js';
import {
  Cascade,
  checkCascade,
  checkCopy,
  checkRenderers,
  needsScript,
  planSheets,
  printSheet,
  conflictsWithRuntimeCalls,
} from '../stylesheet/index.js';
import type { Chunk, Group, ModuleStyles, RunTimeRules, Sheet, SheetOptions } from '../stylesheet/index.js';
import type { Production } from './production.js';
import { sizeOf, summaryOf, type Totals } from './summary.js';

const MIN_SIZE = 2000;

/** One of a bundler's chunks, with the rules that load with it. */
export interface StyledChunk<C> extends Chunk {
  chunk: C;
}

export interface ChunkGraph<C> {
  /** In the order in which they would run. A module that tree shaking dropped is not here. */
  modules: ModuleStyles[];
  groups: Group<StyledChunk<C>>[];
  /** False where nothing would load the CSS of a lazy chunk. */
  canSplit: boolean;
  /** The bundler asks for a chunk's sheet even if it is empty, so joining small ones would save no request. */
  keepsEmptySheets?: boolean;
  /** From `builder.production`, for the same modules or more. */
  production?: Production;
  /** Where a build's only sheet goes, given the first chunk of each page. */
  holdersOfOneSheet(entries: C[]): C[];
}

export interface Sheets<C> {
  sheets: Map<C, Sheet>;
  /** Only if a call is left for run time, or a renderer made for another document. `scriptFor` prints it. */
  runTime?: RunTimeRules;
  diagnostics: Diagnostic[];
  /** The line to end a production build with. */
  summary?: string;
}

/** `sheets` go by a chunk's number, or hold just one for all. */
export type Printed = Omit<Sheets<never>, 'sheets'> & { sheets: [chunk: number, sheet: Sheet][]; totals: Totals };

/** Gives what `print` would, perhaps from a cache. `describe` gives all that it depends on, as JSON. */
export type Keeper = (
  describe: (nameOf: (module: ModuleStyles) => unknown) => unknown,
  print: () => Promise<Printed>,
) => Promise<Printed>;

const bytesOf = (rules: { css: string }[]): number => rules.reduce((sum, { css }) => sum + Buffer.byteLength(css), 0);

function minSizeFor(
  { production, keepsEmptySheets }: ChunkGraph<unknown>,
  { split }: SheetOptions,
): number | undefined {
  if (!production) return undefined;
  return keepsEmptySheets ? 0 : ((typeof split === 'object' ? split.minSize : undefined) ?? MIN_SIZE);
}

async function print<C>(
  graph: ChunkGraph<C>,
  chunks: StyledChunk<C>[] | undefined,
  options: SheetOptions,
  root: string,
): Promise<Printed> {
  const { modules, groups, production } = graph;
  const cascade = new Cascade(modules, options);
  const rename = production?.rename ?? (rules => rules);
  const printing = {
    ...options,
    from: path.join(root, 'burin.css'),
    sourceMap: modules.some(item => item.sources),
    rename,
  };
  const { stronger, weaker } = conflictsWithRuntimeCalls(cascade, options);
  const sheets: Printed['sheets'] = chunks ? [] : [[0, await printSheet(cascade.rules, cascade, printing)]];
  const minSize = minSizeFor(graph, options);
  for (const [chunk, rules] of chunks ? planSheets(cascade, groups, { early: weaker, minSize }) : []) {
    if (rules.length > 0) sheets.push([chunks!.indexOf(chunk), await printSheet(rules, cascade, printing)]);
  }

  const hasOtherDocument = modules.some(({ renderers }) => renderers?.some(item => item.isForOtherDocument));
  const all = hasOtherDocument ? rename(cascade.rules) : [];
  const conflictingRules = hasOtherDocument && stronger === cascade.rules ? all : rename(stronger);
  const copiedBytes = bytesOf(all) + (conflictingRules === all ? 0 : bytesOf(conflictingRules));
  return {
    sheets,
    totals: { rules: cascade.rules.length, sheetBytes: bytesOf(sheets.map(([, sheet]) => sheet)), copiedBytes },
    runTime: modules.some(needsScript) ? { conflictingRules, all } : undefined,
    diagnostics: [
      ...checkCascade(cascade, options.classNameHashSalt),
      ...checkRenderers(cascade, options),
      ...(production ? checkCopy(cascade, sizeOf(copiedBytes)) : []),
    ],
  };
}

/** The graph as JSON, with numbers for its links. */
function describe<C>({ modules, groups }: ChunkGraph<C>, chunks: StyledChunk<C>[]): unknown {
  const numbers = new Map(
    [modules, groups, chunks].flatMap(list => list.map((item, index): [unknown, number] => [item, index])),
  );
  const numbered = (items: unknown[]): unknown[] => items.map(item => numbers.get(item));
  const links = groups.map(group => [group.chunks, group.parents, [group.entryChunk]].map(numbered));
  return [links, chunks.map(chunk => numbered(chunk.modules))];
}

/** Sheets that can load in any order, or with `split: false` one for all. */
export async function sheetsFor<C>(
  graph: ChunkGraph<C>,
  options: SheetOptions,
  root: string,
  keeper?: Keeper,
): Promise<Sheets<C>> {
  const { modules, groups, production } = graph;
  const isSplit = options.split !== false && graph.canSplit;
  const entries = groups.flatMap(({ entryChunk }) => entryChunk ?? []);
  const chunks = isSplit ? [...new Set([...entries, ...groups.flatMap(group => group.chunks)])] : undefined;
  const printAll = (): Promise<Printed> => print(graph, chunks, options, root);
  const hasCode = options.postcssPlugins?.length || options.compareMediaQueries || options.compareContainerQueries;
  const canKeep = keeper && !hasCode && !modules.some(needsScript);
  const { sheets, totals, runTime, diagnostics } = await (canKeep
    ? keeper(
        nameOf => [
          modules.map(nameOf),
          chunks && describe(graph, chunks),
          minSizeFor(graph, options),
          production,
          options.layer,
        ],
        printAll,
      )
    : printAll());

  // Only a rare check wants the rules of a sheet from the cache.
  const withRules = (sheet: Sheet): Sheet => ({ rules: () => new Cascade(modules, options).rules, ...sheet });
  const placed = chunks
    ? sheets.map(([index, sheet]) => [chunks[index].chunk, withRules(sheet)] as const)
    : graph
        .holdersOfOneSheet(entries.map(({ chunk }) => chunk))
        .map(chunk => [chunk, withRules(sheets[0][1])] as const);
  return {
    sheets: new Map(placed),
    runTime,
    diagnostics: [...diagnostics, ...(production?.diagnostics ?? [])],
    summary: production && summaryOf(modules, totals, production.couldBeCompact),
  };
}
