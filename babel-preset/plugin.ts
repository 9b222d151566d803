import type { BabelFile, ConfigAPI, PluginObj, types } from '@babel/core';
import { Builder, type Options, type OutputOptions } from '../src/builder/index.js';
import { isError } from '../src/diagnostics/index.js';
import { ExternalDependencies } from './external-dependencies.js';
import { metadataOf } from './metadata.js';
import { counterparts, readableTree } from './own-tree.js';
import { applyEdits } from './syntax.js';

export interface PresetOptions extends Options {
  /** Adds `cssEntries`, `cssResetEntries` and `cssStaticEntries` to the metadata of Babel's result. */
  generateMetadata?: boolean;
}

/** These ignore Babel's external dependencies, and keep their results on disk. */
const CACHED_BY_TEXT = new Set(['babel-jest', '@babel/register']);

export function burinPlugin(api: ConfigAPI & { types: typeof types }, options: PresetOptions): PluginObj {
  const builders = new Map<string, Builder>();

  // Babel wants to know when to make the plugin anew. It never has to: the builder checks its own files.
  api.cache.using(() => true);
  const isCachedByText = api.caller(caller => CACHED_BY_TEXT.has(caller?.name ?? ''));
  const outputOptions: OutputOptions = { extract: false, editsTree: true, isCachedByText };
  const dependencies = new ExternalDependencies(api as object);

  function compile(file: BabelFile): void {
    const { filename, cwd } = file.opts as { filename?: string; cwd: string };
    if (!builders.has(cwd)) builders.set(cwd, new Builder(options, { root: cwd }));
    const builder = builders.get(cwd)!;
    if (options.generateMetadata) Object.assign(file.metadata, metadataOf([]));
    if (!file.code && file.ast.program.body.length > 0) {
      throw new Error("burin: the preset needs the file's text. Pass it to transformFromAst() beside the tree.");
    }
    const input = { file: filename ?? '', text: file.code };
    if (!builder.wants(input, outputOptions)) return;
    if (!filename) throw new Error("burin: the preset needs Babel's `filename` option, to follow the file's imports.");

    builder.invalidate();
    const ast = readableTree(file, api.version);
    const { edits, calls, diagnostics, watch } = builder.compileSync({ ...input, ast }, outputOptions);
    dependencies.add(builder.filesToWatch(watch), watch.missing);
    for (const item of diagnostics) if (!isError(item)) console.warn(`burin: ${builder.format(item)}`);
    if (diagnostics.some(isError)) throw builder.errorOf(diagnostics.filter(isError));
    if (options.generateMetadata) Object.assign(file.metadata, metadataOf(calls));
    applyEdits(file, edits, api.types, ast === file.ast ? node => node : counterparts(file, api.types));
  }

  // `pre` runs before every plugin's visitors, so the order of presets does not matter.
  return {
    name: 'burin',
    visitor: {},
    pre(file) {
      const { isAsync = true } = this as { isAsync?: boolean };
      dependencies.begin(isAsync);
      try {
        compile(file);
      } finally {
        dependencies.end(isAsync);
      }
    },
  };
}
