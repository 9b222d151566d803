import path from 'node:path';
import type { Diagnostic } from '../diagnostics/index.js';
import {
  Cascade,
  checkCascade,
  checkRenderers,
  needsScript,
  planSheets,
  printSheet,
  rivalsOfLeftCalls,
} from '../stylesheet/index.js';
import type { Chunk, Group, ModuleStyles, RunTimeRules, Sheet, SheetOptions } from '../stylesheet/index.js';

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
  /** Where a build's only sheet goes, given the first chunk of each page. */
  holdersOfOneSheet(entries: C[]): C[];
}

export interface Sheets<C> {
  sheets: Map<C, Sheet>;
  /** Only if a call is left for run time, or a renderer made for another document. `scriptFor` prints it. */
  runTime?: RunTimeRules;
  diagnostics: Diagnostic[];
}

/** Sheets that can load in any order, or with `split: false` one for all. */
export async function sheetsFor<C>(graph: ChunkGraph<C>, options: SheetOptions, root: string): Promise<Sheets<C>> {
  const { modules, groups } = graph;
  const cascade = new Cascade(modules, options);
  const printing = { ...options, from: path.join(root, 'burin.css'), sourceMap: modules.some(item => item.sources) };
  const { stronger, weaker } = rivalsOfLeftCalls(cascade, options);
  const sheets = new Map<C, Sheet>();
  if (options.split === false || !graph.canSplit) {
    const sheet = await printSheet(cascade.rules, cascade, printing);
    const entries = groups.flatMap(({ entryChunk }) => (entryChunk ? [entryChunk.chunk] : []));
    for (const chunk of graph.holdersOfOneSheet(entries)) sheets.set(chunk, sheet);
  } else {
    for (const [{ chunk }, rules] of planSheets(cascade, groups, weaker)) {
      if (rules.length > 0) sheets.set(chunk, await printSheet(rules, cascade, printing));
    }
  }
  const hasOtherDocument = modules.some(({ renderers }) => renderers?.some(item => item.isForOtherDocument));
  return {
    sheets,
    runTime: modules.some(needsScript) ? { rivals: stronger, all: hasOtherDocument ? cascade.rules : [] } : undefined,
    diagnostics: [...checkCascade(cascade, options.classNameHashSalt), ...checkRenderers(cascade, options)],
  };
}
