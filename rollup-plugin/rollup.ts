// Rolldown has the same hooks. Nothing here is part of the plugin's public type, so users need neither package's types.
export type {
  InputOptions,
  NormalizedInputOptions,
  NormalizedOutputOptions,
  Plugin,
  PluginContext,
  RenderedChunk,
  TransformPluginContext,
  TransformResult,
} from 'rollup';
