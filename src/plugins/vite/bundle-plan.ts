import type { Production, Sheets, StyledChunk } from '../../builder/index.js';
import { isInstalled } from '../../modules/index.js';
import type { Group, ModuleStyles, Sheet } from '../../stylesheet/index.js';
import { externalsOf, firstToRun, holdersOfScript, styledGraph } from '../shared/rollup/chunk-graph.js';
import { hasFederation } from '../shared/rollup/modules.js';
import type { Session } from './session.js';
import { COMMON_MODULE, hasGlobalRules } from './sheet-modules.js';
import type { Rollup } from './vite.js';

type RenderedChunks = Record<string, Rollup.RenderedChunk>;

/** What a module keeps in its `meta`. */
export interface Kept {
  styles: ModuleStyles[];
  /** The CSS module that it imports for its global rules. */
  ownModule?: string;
}

/** Chunks go by their file names. */
export interface Plan extends Sheets<string> {
  modules: ModuleStyles[];
  production?: Production;
  /** The chunks that start with the script for run time. */
  scripted: Set<string>;
  /** Where entries can share a page, the chunks that link the common sheet. */
  linking?: Set<string>;
  /** A sheet that no page would link, and the chunks that insert it. */
  inserted?: { sheet: Sheet; by: Set<string> };
}

/** `served` are the modules of the server's build, if that came first and gave the pages their CSS. */
export async function planBundle(
  context: Rollup.PluginContext,
  chunks: RenderedChunks,
  format: string,
  { builder, outputOptions }: Session,
  served?: ModuleStyles[],
): Promise<Plan> {
  const keptBy = (id: string): Kept => (context.getModuleInfo(id)?.meta.burin as Kept) ?? { styles: [] };
  const { modules, groups } = styledGraph(chunks, id => keptBy(id).styles);
  const { build, consumer, plugins } = context.environment.config;
  const { cssCodeSplit, lib } = build;
  const isServer = consumer === 'server';
  const sharedAs = hasFederation(plugins) ? 'federation' : lib && !isServer ? 'library' : undefined;
  const production =
    outputOptions.production &&
    builder.production([...(served ?? []), ...modules], { isServer, sharedAs, externals: externalsOf(chunks) });
  const canSplit = cssCodeSplit && !lib;
  const entries = Object.values(chunks).filter(chunk => chunk.isEntry);
  const holderOf = new Map(Object.values(chunks).flatMap(chunk => chunk.moduleIds.map(id => [id, chunk.fileName])));
  const styled = groups.flatMap(group => group.chunks).filter(chunk => chunk.modules.length > 0);
  const known = { modules, production, scripted: holdersOfScript(groups, chunks) };
  // Without `cssCodeSplit`, Vite joins the CSS of all chunks.
  const holdersOfOneSheet = (holders: string[]): string[] =>
    modules.length === 0 ? [] : cssCodeSplit ? holders : holders.slice(-1);

  if (holderOf.has(COMMON_MODULE)) {
    const root = { chunk: holderOf.get(COMMON_MODULE)!, modules: [] as ModuleStyles[] };
    const holders = new Map([[root.chunk, root]]);
    const ownModules = new Map(
      [...holderOf.keys()]
        .map(keptBy)
        .flatMap(({ styles, ownModule }) => styles.map(({ calls }) => [calls, ownModule])),
    );
    for (const module of modules) {
      // Tree shaking may have made a copy of the module, which has the same calls.
      const chunk = holderOf.get(ownModules.get(module.calls) ?? '') ?? root.chunk;
      if (!holders.has(chunk)) holders.set(chunk, { chunk, modules: [] });
      holders.get(chunk)!.modules.push(module);
    }
    const children = [...holders.values()].slice(1).map(holder => ({ chunks: [holder], parents: [] }));
    const graph = { modules, production, groups: underOneRoot(root, children), canSplit, holdersOfOneSheet };
    return { ...known, ...(await builder.sheets(graph)) };
  }

  const arePages = entries.every(({ facadeModuleId }) => facadeModuleId?.endsWith('.html'));
  const isAlone = arePages || (entries.length === 1 && !served);
  // In other formats, Vite puts a chunk's CSS into its code.
  if (isAlone || !canSplit || modules.length === 0 || !/^(es|cjs)$/.test(format)) {
    return { ...known, ...(await builder.sheets({ modules, production, groups, canSplit, holdersOfOneSheet })) };
  }

  const linking = new Set(styled.map(({ chunk }) => chunk));
  // An entry links it even for a lazy chunk's sake, so that it precedes every rule that is inserted at run time.
  const leading = new Set(groups.filter(group => group.chunks.some(({ chunk }) => linking.has(chunk))));
  for (const { parents, entryChunk } of leading) {
    for (const parent of parents) leading.add(parent);
    if (entryChunk) linking.add(entryChunk.chunk);
  }
  const root = { chunk: COMMON, modules: served?.filter(module => !hasGlobalRules(module)) ?? [] };
  const graph = { modules: [...root.modules, ...modules], production, groups: underOneRoot(root, groups) };
  // A page links no sheet for what its server rendered, and the server's build saw no rule of an external package.
  const seen = new Set(served?.map(({ file }) => file));
  const isUnseen = ({ file }: ModuleStyles): boolean => !!served && isInstalled(file) && !seen.has(file);
  const unseen = new Set(styled.filter(item => item.modules.some(isUnseen)).map(({ chunk }) => chunk));
  const wanted = graph.modules.filter(module => isUnseen(module) || !hasGlobalRules(module));
  const inserted =
    unseen.size > 0
      ? { sheet: (await builder.sheet(wanted, { production })).sheet, by: firstToRun(unseen, chunks) }
      : undefined;
  return { ...known, linking, inserted, ...(await builder.sheets({ ...graph, canSplit, holdersOfOneSheet })) };
}

/** The key of the sheet that precedes all others where entries can share a page. No chunk has this name. */
export const COMMON = '';

/** Makes each of `children` a group that may or may not load, in any order, after one common sheet. */
function underOneRoot(root: StyledChunk<string>, children: Group<StyledChunk<string>>[]): Group<StyledChunk<string>>[] {
  const top: Group<StyledChunk<string>> = { chunks: [root], parents: [], entryChunk: root };
  for (const group of children) {
    if (group.parents.length === 0) group.parents.push(top);
    delete group.entryChunk;
  }
  return [top, ...children];
}
