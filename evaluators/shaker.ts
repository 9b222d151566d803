import type { Node } from '@babel/types';
import { Failure } from '../src/diagnostics/index.js';
import { Files } from '../src/modules/index.js';
import { outline } from './analysis/outline.js';
import { summaryOf } from './analysis/summary.js';
import { toCommonJs } from './babel.js';
import { Graph } from './graph.js';
import { Linker } from './linker.js';
import { EXPORTS, type Dialect, type Module, type Unit } from './model.js';
import { Modules } from './modules.js';
import { SHAKER, type Evaluator } from './rules.js';
import { Slice } from './slice.js';

const PLAIN: Dialect = {
  definitions: new Map(),
  substitutes: () => new Map(),
  literal: value => value,
  asset: () => undefined,
};

/**
 * Keeps only the code that the wanted exports need.
 *
 * In a rule it selects burin's own evaluation, which works across modules. Called as a function, for instance by an
 * evaluator that wraps it, it shakes the one text that it is given.
 */
export const shakerEvaluator: Evaluator = (filename, options, text, only) => {
  const settings = { dialect: PLAIN, babelOptions: options?.babelOptions ?? {}, rules: [], root: process.cwd() };
  try {
    return shake(new Modules(new Files(require('node:fs')), settings), filename, text, only);
  } catch (error) {
    throw error instanceof Failure ? Object.assign(new Error(`${filename} ${error.reason}`), { cause: error }) : error;
  }
};
Object.defineProperty(shakerEvaluator, SHAKER, { value: true });

function shake(modules: Modules, file: string, source: string, only: string[] | null): ReturnType<Evaluator> {
  const parsed = modules.prepare(file, source);
  const module = outline(parsed, PLAIN);
  const wanted = only?.includes('*') ? null : only;
  const graph = new Graph(module, modules, () => ({ file: undefined }));
  const linker = new Linker(graph);
  const slice = new Slice(graph, linker);
  slice.search(module.scope);
  for (const name of wanted ?? [undefined]) slice.need(linker.linkExport(module, name));
  slice.settle();

  const kept = module.scope.units.filter(unit => slice.kept.has(unit) || module.bareRequests.includes(unit.request!));
  const imports = new Map<string, string[]>();
  const header = module.format === 'esm' ? linkage(module, kept, wanted, imports) : [];
  for (const { request } of kept) if (request) imports.set(request.source, ['*']);
  const declarations = parsed.ast.program.body.map(node => ('declaration' in node && node.declaration) || node);
  const body = kept.map(unit => statementFor(unit, declarations));
  return [toCommonJs(file, [...header, ...body].join('\n')), imports];
}

function statementFor({ node, scope, prefix, suffix, declares }: Unit, declarations: Node[]): string {
  const text = scope.module.text.slice(node.start!, node.end!);
  const holder = declarations.find(({ start, end }) => start! <= node.start! && node.end! <= end!);
  if (node.type === 'VariableDeclarator' && holder?.type === 'VariableDeclaration') return `${holder.kind} ${text};`;
  if (declares[0]?.name === '$default') return `const ${prefix}${text}${suffix};`;
  return declares[0]?.name.startsWith(EXPORTS) ? `${prefix}${text}${suffix};` : `${text};`;
}

/** The import and export statements that the kept units and the wanted names call for. */
function linkage(module: Module, kept: Unit[], wanted: string[] | null, imports: Map<string, string[]>): string[] {
  const quote = JSON.stringify;
  const from = (source: string, name: string): string => {
    imports.set(source, [...(imports.get(source) ?? []), name]);
    return `from ${quote(source)};`;
  };
  const read = new Set(kept.flatMap(unit => summaryOf(unit).reads.map(({ name }) => name)));
  const lines: string[] = [];
  for (const [name, target] of module.exports) {
    if (wanted && !wanted.includes(name)) continue;
    if (typeof target === 'string') {
      if (module.scope.bindings.has(target)) lines.push(`export { ${target} as ${quote(name)} };`);
      read.add(target);
    } else {
      const clause = target.name === undefined ? `* as ${name}` : `{ ${quote(target.name)} as ${quote(name)} }`;
      lines.push(`export ${clause} ${from(target.request.source, target.name ?? '*')}`);
    }
  }
  if (!wanted?.every(name => module.exports.has(name))) {
    for (const { request } of module.stars) lines.push(`export * ${from(request.source, '*')}`);
  }
  const head = module.requests.flatMap(request => {
    if (module.bareRequests.includes(request) && request.kind === 'import') return `import ${quote(request.source)};`;
    return [...module.scope.bindings.values()].flatMap(({ name, kind, imported }) => {
      if (kind !== 'import' || imported?.request !== request || !read.has(name)) return [];
      const clause = imported.name === undefined ? `* as ${name}` : `{ ${quote(imported.name)} as ${name} }`;
      return `import ${clause} ${from(request.source, imported.name ?? '*')}`;
    });
  });
  return [...head, ...lines, 'export {};'];
}
