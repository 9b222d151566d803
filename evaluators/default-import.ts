import type { Graph } from './graph.js';
import type { InteropRule, Module } from './model.js';

interface Rule {
  /** The importers that get `module.exports` whatever its `__esModule` says, as in Node: by name, and by package. */
  asNode?: { always: RegExp; inModulePackage?: RegExp };
  /** `__esModule` counts only beside an own `default`. */
  needsDefault?: boolean;
}

const WITH_TYPESCRIPT = { always: /\.m[jt]s$/, inModulePackage: /\.[jt]sx?$/ };
const RULES: Record<InteropRule, Rule> = {
  webpack: { asNode: { always: /\.mjs$/, inModulePackage: /\.js$/ } },
  esbuild: { asNode: WITH_TYPESCRIPT },
  rolldown: { asNode: WITH_TYPESCRIPT, needsDefault: true },
  'rolldown-legacy': { asNode: { always: WITH_TYPESCRIPT.always }, needsDefault: true },
  rollup: { needsDefault: true },
  babel: {},
};

const ruleOf = (graph: Graph): Rule => RULES[graph.modules.settings.interop ?? 'webpack'];

export function importsAsNode({ file }: Module, graph: Graph): boolean {
  const { asNode } = ruleOf(graph);
  if (!asNode?.inModulePackage?.test(file)) return !!asNode?.always.test(file);
  const manifest = graph.modules.files.manifestOf(file);
  if (manifest) graph.dependencies.add(manifest.file);
  return manifest?.type === 'module';
}

/** What `importer` gets as the default export of a CommonJS module. */
export function defaultOf(exports: unknown, importer: Module, graph: Graph): unknown {
  const properties = Object(exports) as Record<string, unknown>;
  if (!properties.__esModule || importsAsNode(importer, graph)) return exports;
  return ruleOf(graph).needsDefault && !Object.hasOwn(properties, 'default') ? exports : properties.default;
}
