// The hosts' API: a file in, a result out; chunks in, sheets out.

export type { InteropRule } from '../../evaluators/index.js';
export { shakerEvaluator } from '../../evaluators/public.js';
export { importedAsset, splitAtQuery } from '../transform/assets.js';
export type { CompiledCall } from '../transform/compile-call.js';
export type { Definitions } from '../transform/definitions.js';
export { ESCAPED, Spliced, URL_ENDINGS, type Data, type Edit, type Expression } from '../transform/edit.js';
export type { Options } from '../transform/options.js';
export type { HostSettings } from '../transform/project.js';
export { anyOf } from '../transform/sources.js';
export { withUrls, type Extracted } from './asset-urls.js';
export { Builder, type HostResolver } from './builder.js';
export type { Input, Output, Result, OutputOptions, Watch } from './compile.js';
export * as lateUrls from './late-urls.js';
export * from './option-checks.js';
export { keepsValues } from './rewriters.js';
export type { ChunkGraph, Sheets, StyledChunk } from './sheets.js';
export { sourceMapOf, type SourceMap } from './source-map.js';
export { filesUnder } from './walk/folders.js';
