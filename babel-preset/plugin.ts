import type { BabelFile, ConfigAPI, PluginObj, types } from '@babel/core';
import fs from 'node:fs';
import type { Resolver } from '../evaluators/index.js';
import { standaloneResolver } from '../src/resolve/standalone.js';
import { mayHaveCalls } from '../src/transform/find-calls.js';
import type { Options } from '../src/transform/options.js';
import { Project } from '../src/transform/project.js';
import { transform } from '../src/transform/transform.js';
import { ExternalDependencies } from './external-dependencies.js';
import { metadataOf } from './metadata.js';
import { applyEdits } from './syntax.js';

export interface PresetOptions extends Options {
  /** Adds `cssEntries`, `cssResetEntries` and `cssStaticEntries` to the metadata of Babel's result. */
  generateMetadata?: boolean;
}

export function burinPlugin(api: ConfigAPI & { types: typeof types }, options: PresetOptions): PluginObj {
  const projects = new Map<string, { project: Project; resolver?: Resolver }>();

  // Babel wants to know when to make the plugin anew. It never has to: the project checks its own files.
  api.cache.using(() => true);
  const dependencies = new ExternalDependencies(api as object);

  function compile(file: BabelFile): void {
    const { filename, cwd } = file.opts as { filename?: string; cwd: string };
    if (!projects.has(cwd)) projects.set(cwd, { project: new Project(options, { root: cwd, fileSystem: fs }) });
    const state = projects.get(cwd)!;
    const { project } = state;
    if (options.generateMetadata) Object.assign(file.metadata, metadataOf([]));
    if (!file.code && file.ast.program.body.length > 0) {
      throw new Error("burin: the preset needs the file's text. Pass it to transformFromAst() beside the tree.");
    }
    if (!mayHaveCalls(filename ?? '', file.code, project.sources)) return;
    if (!filename) throw new Error("burin: the preset needs Babel's `filename` option, to follow the file's imports.");

    project.engine.files.recheck();
    state.resolver ??= standaloneResolver(project.engine.files);
    const source = { file: filename, text: file.code, ast: file.ast };
    const { edits, calls, errors, warnings, evaluation } = transform(source, project, {
      resolver: state.resolver,
      extract: false,
    });
    if (evaluation) dependencies.add(evaluation);
    for (const warning of warnings) console.warn(`burin: ${warning.message}`);
    if (errors.length > 0)
      throw Object.assign(errors[0], { message: errors.map(({ message }) => message).join('\n\n') });
    if (options.generateMetadata) Object.assign(file.metadata, metadataOf(calls));
    applyEdits(file, edits, api.types);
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
