import type { ModuleUse, Resolver } from '../../evaluators/index.js';
import { standaloneResolver } from '../../src/resolve/standalone.js';
import { positionOf, relativePath, type BurinError } from '../../src/transform/error.js';
import { mayBePrecompiled, transformPrecompiled } from '../../src/transform/precompiled.js';
import type { Project } from '../../src/transform/project.js';
import { transform } from '../../src/transform/transform.js';
import { callReport, type CallReport } from './calls.js';

interface Position {
  file: string;
  line: number;
  column: number;
}

export interface ModuleReport {
  file: string;
  reason: 'entry' | 'value' | 'write' | 'reexport' | 'search';
  names: string[];
  chain: Position[];
  statements: { total: number; run: number; writers: number };
}

/** What `--json` prints. A change that could break a reader needs a new `version`. */
export interface Report {
  version: 1;
  file: string;
  calls: CallReport[];
  modules: ModuleReport[];
  environment: string[];
  errors: (Position & { message: string })[];
  warnings: (Position & { message: string })[];
  time: Record<'load' | 'parse' | 'resolve' | 'analyze' | 'run' | 'compile' | 'total', number>;
}

function reasonFor({ names, forwarded, writers }: ModuleUse): ModuleReport['reason'] {
  if (names.length > 0) return 'value';
  if (writers > 0) return 'write';
  return forwarded.length > 0 ? 'reexport' : 'search';
}

function moduleReport(use: ModuleUse, isEntry: boolean, root: string): ModuleReport {
  return {
    file: relativePath(root, use.file),
    reason: isEntry ? 'entry' : reasonFor(use),
    names: [...new Set([...use.names, ...use.forwarded])].sort(),
    chain: use.chain.map(place => ({ file: relativePath(root, place.file), ...positionOf(place) })),
    statements: { total: use.units, run: use.kept, writers: use.writers },
  };
}

/** Compiles a file as `build --css` would, and says what happened. */
export function explain(file: string, project: Project): Report {
  const { root, engine } = project;
  const spent = { load: 0, parse: 0, resolve: 0, transform: 0 };
  function timed<T>(step: keyof typeof spent, task: () => T): T {
    const started = performance.now();
    try {
      return task();
    } finally {
      spent[step] += performance.now() - started;
    }
  }

  // Otherwise loading the libraries would count as the file's own cost.
  const find = timed('load', () => (engine.modules.parse(file, ''), standaloneResolver(engine.files)));
  const resolver: Resolver = (...request) => timed('resolve', () => find(...request));
  const { text } = engine.files.read(file)!;
  const source: Parameters<typeof transform>[0] = { file, text };
  try {
    source.ast = timed('parse', () => engine.modules.parse(file, text));
  } catch {
    // The transform meets the same failure, and reports it.
  }
  const results = timed('transform', () => [
    transform(source, project, { resolver, extract: true }),
    ...(mayBePrecompiled(text) ? [transformPrecompiled(source, root)[0]] : []),
  ]);

  const { evaluation } = results[0];
  const { modules = [], analysisTime = 0, runTime = 0 } = evaluation?.explain() ?? {};
  const messages = (kind: 'errors' | 'warnings'): Report['errors'] =>
    results
      .flatMap((result): BurinError[] => result[kind])
      .filter((error, index, all) => all.findIndex(({ message }) => message === error.message) === index)
      .map(({ file, line, column, message }) => ({ file: relativePath(root, file), line, column, message }));
  const round = (time: number): number => Math.round(Math.max(0, time) * 10) / 10;
  return {
    version: 1,
    file: relativePath(root, file),
    calls: results
      .flatMap(({ calls }) => calls)
      .sort((a, b) => a.call.node.start! - b.call.node.start!)
      .map(callReport),
    modules: modules.map((use, index) => moduleReport(use, index === 0, root)),
    environment: [...(evaluation?.variablesRead.keys() ?? [])].sort(),
    errors: messages('errors'),
    warnings: messages('warnings'),
    time: {
      load: round(spent.load),
      parse: round(spent.parse),
      resolve: round(spent.resolve),
      analyze: round(analysisTime - spent.resolve),
      run: round(runTime),
      compile: round(spent.transform - analysisTime - runTime),
      total: round(spent.load + spent.parse + spent.transform),
    },
  };
}
