import path from 'node:path';
import type { BuildOptions, Metafile } from 'esbuild';
import { relativePath } from '../../diagnostics/index.js';
import { hasGlobalTemplates, type ModuleStyles } from '../../stylesheet/index.js';
import { rootOf } from './settings.js';

/** The metafile calls the target of an `import()` an entry point too. */
function entriesOf({ outputs }: Metafile, options: BuildOptions): [output: string, input: string][] {
  const absolute = (file: string): string => path.resolve(rootOf(options), file).replace(/\.[cm]?[jt]sx?$/, '');
  const listed = Object.values(options.entryPoints ?? {}) as (string | { in: string })[];
  const named = new Set(listed.map(entry => absolute(typeof entry === 'string' ? entry : entry.in)));
  const lazy = new Set(
    Object.values(outputs).flatMap(({ imports }) =>
      imports.flatMap(item => (item.kind === 'dynamic-import' ? item.path : [])),
    ),
  );
  return Object.entries(outputs).flatMap(([name, { entryPoint }]): [string, string][] =>
    entryPoint && (!lazy.has(name) || named.has(absolute(entryPoint))) ? [[name, entryPoint]] : [],
  );
}

/** For each entry, the styles of the modules that tree shaking leaves it, in the order in which they would run. */
export function stylesOfEntries(
  metafile: Metafile,
  options: BuildOptions,
  stylesOf: (name: string) => ModuleStyles[],
): Map<string, ModuleStyles[]> {
  const { inputs, outputs } = metafile;
  const isImport = ({ kind }: { kind: string }): boolean =>
    /^(import-statement|require-call|dynamic-import)$/.test(kind);

  function stylesUnder(output: string, entry: string): ModuleStyles[] {
    const [chunks, sizes] = [new Set([output]), new Map<string, number>()];
    for (const chunk of chunks) {
      for (const item of outputs[chunk].imports) if (isImport(item) && item.path in outputs) chunks.add(item.path);
      for (const [name, { bytesInOutput }] of Object.entries(outputs[chunk].inputs)) sizes.set(name, bytesInOutput);
    }
    // The metafile shows a file of `inject` as an external import, by its absolute path.
    const injected = (inputs[entry]?.imports ?? []).flatMap(item =>
      item.external && path.isAbsolute(item.path) ? relativePath(rootOf(options), item.path) : [],
    );
    const [starts, seen, styles] = [[...injected, entry], new Set<string>(), [] as ModuleStyles[]];
    const visit = (name: string): void => {
      if (!(name in inputs) || seen.has(name)) return;
      seen.add(name);
      for (const item of inputs[name].imports) {
        if (item.kind === 'dynamic-import') starts.push(item.path);
        else visit(item.path);
      }
      // A module that is listed with no bytes was imported, and none of its code is needed.
      styles.push(
        ...stylesOf(name).filter(module => sizes.get(name) || (sizes.has(name) && hasGlobalTemplates(module))),
      );
    };
    for (const start of starts) visit(start);
    // It has no edge to the files that a computed `import()` or `require()` may name. They run on demand, so come last.
    for (const name of Object.keys(inputs)) if (sizes.has(name)) visit(name);
    return styles;
  }
  return new Map(entriesOf(metafile, options).map(([output, entry]) => [entry, stylesUnder(output, entry)]));
}
