import fs from 'node:fs';
import path from 'node:path';
import { Engine, type InteropRule } from '../../evaluators/index.js';
import type { DeclarationCache } from '../compiler/index.js';
import { isScript, type FileSystem, type Parsed, type Resolver } from '../modules/index.js';
import { standaloneResolver } from '../modules/resolve/standalone.js';
import { FILE, importedAsset, markUrls } from './assets.js';
import { withDefine, type Definitions } from './definitions.js';
import { findCalls } from './find-calls.js';
import type { Naming, StyleCall } from './kind.js';
import type { Options } from './options.js';
import { styleSources, type Sources } from './sources.js';
import { standInsIn, trackedNodesIn } from './stand-ins.js';
import { packageOf } from './template/class-name.js';

/** What a host knows that the options don't say. */
export interface HostSettings {
  root: string;
  fileSystem?: FileSystem;
  /** The tool can keep results itself, so burin does only if the `cache` option names a folder. */
  hasOwnCache?: boolean;
  /** Whose rule the bundler follows for a default import of CommonJS. The default is webpack's. */
  interop?: InteropRule;
  definitions?: Definitions;
  /** The bundler may have more definitions, which the host can't see. */
  hidesDefinitions?: boolean;
}

/** The settings and caches that the files of one build share. */
export class Project {
  readonly root: string;
  readonly salt: string;
  readonly onUnknown: Options['onUnknown'];
  readonly naming: Naming;
  readonly sources: Sources;
  readonly engine: Engine;
  readonly declarations: Record<'usual' | 'logical' | 'classes', DeclarationCache> = {
    usual: new Map(),
    logical: new Map(),
    classes: new Map(),
  };
  private standalone?: Resolver;

  /** Resolves as bundlers do on their defaults, for where there is none to ask. */
  readonly resolveAlone: Resolver = (...request) =>
    (this.standalone ??= standaloneResolver(this.engine.files))(...request);

  constructor(options: Options, host: HostSettings) {
    this.root = path.resolve(host.root, options.projectRoot ?? '');
    this.salt = options.classNameHashSalt ?? '';
    this.onUnknown = options.onUnknown;
    const { displayName, classNameSlug, labels } = options;
    this.naming = {
      root: this.root,
      salt: this.salt,
      displayName,
      classNameSlug,
      labels,
      packageOf: file => packageOf(file, this.root, this.engine.files),
      written: file => {
        const source = isScript(file) ? this.engine.files.read(file) : undefined;
        if (!source) return undefined;
        const { text } = source;
        const find = (): StyleCall[] =>
          findCalls({ file, text, ast: this.engine.modules.parse(file, text) }, this.sources).calls;
        return { text, calls: () => source.derive('style calls', find) };
      },
    };
    this.sources = styleSources(options.modules);
    const definitionsAreHidden = !!host.hidesDefinitions;
    const dialect = {
      definitions: withDefine(new Map(host.definitions), options.define ?? {}),
      substitutes: (module: Parsed) => standInsIn(module, this),
      trackedNodes: (module: Parsed) => trackedNodesIn(module, this),
      literal: markUrls,
      asset: importedAsset,
      assetMark: FILE,
    };
    const { babelOptions = {}, evaluationRules: rules = [], evaluationTimeout: timeout = 10_000 } = options;
    this.engine = new Engine(
      { dialect, babelOptions, rules, root: host.root, interop: host.interop, timeout, definitionsAreHidden },
      host.fileSystem ?? fs,
    );
  }
}
