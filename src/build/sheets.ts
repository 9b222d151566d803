import path from 'node:path';
import type { Diagnostic } from '../diagnostics/index.js';
import { Cascade, checkCascade, planSheets, printSheet } from '../stylesheet/index.js';
import type { CascadeRule, Chunk, Group, ModuleStyles, Sheet, SheetOptions } from '../stylesheet/index.js';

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

function order(
  modules: ModuleStyles[],
  options: SheetOptions,
  root: string,
): [Cascade, Diagnostic[], (rules: CascadeRule[]) => Promise<Sheet>] {
  const cascade = new Cascade(modules, options);
  const { postcssPlugins, classNameHashSalt } = options;
  const printing = {
    postcssPlugins,
    from: path.join(root, 'burin.css'),
    sourceMap: modules.some(({ sources }) => sources),
  };
  return [cascade, checkCascade(cascade, classNameHashSalt), rules => printSheet(rules, cascade, printing)];
}

export async function wholeSheet(
  modules: ModuleStyles[],
  options: SheetOptions,
  root: string,
): Promise<{ sheet: Sheet; diagnostics: Diagnostic[] }> {
  const [cascade, diagnostics, print] = order(modules, options, root);
  return { sheet: await print(cascade.rules), diagnostics };
}

/** Sheets that can load in any order, or with `split: false` one for all. */
export async function sheetsFor<C>(
  graph: ChunkGraph<C>,
  options: SheetOptions,
  root: string,
): Promise<{ sheets: Map<C, Sheet>; diagnostics: Diagnostic[] }> {
  const [cascade, diagnostics, print] = order(graph.modules, options, root);
  const sheets = new Map<C, Sheet>();
  if (options.split === false || !graph.canSplit) {
    const sheet = await print(cascade.rules);
    const entries = graph.groups.flatMap(({ entryChunk }) => (entryChunk ? [entryChunk.chunk] : []));
    for (const chunk of graph.holdersOfOneSheet(entries)) sheets.set(chunk, sheet);
  } else {
    for (const [{ chunk }, rules] of planSheets(cascade, graph.groups))
      if (rules.length > 0) sheets.set(chunk, await print(rules));
  }
  return { sheets, diagnostics };
}
