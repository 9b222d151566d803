// The hosts' API: a file in, a result out; chunks in, sheets out.

export { Builder, type HostResolver } from './builder.js';

// What a builder is made with.
export type { InteropRule } from '../../evaluators/index.js';
export type { Definitions } from '../transform/definitions.js';
export type { Options } from '../transform/options.js';
export type { HostSettings } from '../transform/project.js';
export { APP_OPTIONS, PLUGIN_OPTIONS, SHARED_OPTIONS, SHEET_OPTIONS, type PluginOptions } from './options.js';

// What it takes and gives.
export type { Input, Output, OutputOptions, Result, Watch } from './compile.js';
export type { BuildFacts, Production } from './production.js';
export type { ChunkGraph, Sheets, StyledChunk } from './sheets.js';
export { spliced, type SourceMap } from './source-map.js';
export type { Splice } from '../transform/print.js';

// The files that rules name. A host gives their URLs at once, or when it knows where the rules end up.
export { withUrls, type Extracted } from './asset-urls.js';
export * as lateUrls from './late-urls.js';

// What a host's resolver and file filters share with the builder.
export { importedAsset, splitAtQuery } from '../transform/assets.js';
export { filesUnder } from './walk/folders.js';
