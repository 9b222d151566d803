// The door from the hosts to the layers below.

export { isInstalled, tsconfigOf, visitOffsets } from '../../evaluators/index.js';
export type { FileSystem, ImportKind, InteropRule, Resolution, Source } from '../../evaluators/index.js';
export { shakerEvaluator } from '../../evaluators/public.js';
export {
  BurinError,
  diagnostic,
  formatDiagnostic,
  isError,
  relativePath,
  type Diagnostic,
} from '../diagnostics/index.js';
export { ask, createResolver, defaultOptions } from '../resolve/enhanced.js';
export type { LookUp } from '../resolve/resolutions.js';
export { checkMinified, forRenderer, keepOrder, needsScript, scriptFor, WRAPPERS } from '../stylesheet/index.js';
export { checkSharedGlobals, hasGlobalTemplates, loweredIn, loweredWarning } from '../stylesheet/index.js';
export type { Group, ModuleStyles, RunTimeRules, Sheet, SheetOptions } from '../stylesheet/index.js';
export { importedAsset, splitAtQuery } from '../transform/assets.js';
export type { CompiledCall } from '../transform/compile-call.js';
export type { Definitions } from '../transform/definitions.js';
export { ESCAPED, Spliced, URL_ENDINGS, type Data, type Edit, type Expression } from '../transform/edit.js';
export type { HostSettings } from '../transform/project.js';
export type { Options } from '../transform/options.js';
export { anyOf } from '../transform/sources.js';
export { withUrls, type Extracted } from './asset-urls.js';
export { Builder, type HostResolver } from './builder.js';
export { check, type CheckReport } from './check.js';
export type { Input, Output, Result, Target, Watch } from './compile.js';
export type { CallReport, LeftReport, SlotReport } from './explain-calls.js';
export { explain, type ModuleReport, type Report } from './explain.js';
export { hooksOf, importedHook, type Hook } from './hooks.js';
export { asUrl, markOf, replaceMarks, scriptWithUrls, urlFromScript, withMarkedUrls } from './late-urls.js';
export { parseMap, printMap, sheetFile, withoutMapComment, type Mapped } from './map-files.js';
export * from './option-checks.js';
export { hasModuleSyntax, importIn, withPreamble } from './preamble.js';
export { keepsValues } from './rewriters.js';
export { shellWarnings } from './shell-variables.js';
export type { ChunkGraph, Sheets, StyledChunk } from './sheets.js';
export { sourceMapOf, type SourceMap } from './source-map.js';
export { filesUnder } from './walk/folders.js';
