import path from 'node:path';
import type { ModuleUse } from '../../../evaluators/index.js';
import type { Builder, Input } from '../../builder/index.js';
import { positionOf, relativePath, type Diagnostic } from '../../diagnostics/index.js';
import type { Resolver } from '../../modules/index.js';
import { callReport, leftReport, type CallReport, type LeftReport } from './calls.js';

interface Position {
  file: string;
  line: number;
  column: number;
}

type Message = Position & { code: string; message: string };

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
  left: LeftReport[];
  modules: ModuleReport[];
  environment: string[];
  errors: Message[];
  warnings: Message[];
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
export function explain(file: string, builder: Builder): Report {
  const { root } = builder;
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
  timed('load', () => (builder.parse(file, ''), builder.resolveAlone(`./${path.basename(file)}`, file, 'import')));
  const resolver: Resolver = (...request) => timed('resolve', () => builder.resolveAlone(...request));
  const input: Input = { file, text: builder.files.read(file)!.text };
  try {
    input.ast = timed('parse', () => builder.parse(file, input.text));
  } catch {
    // The transform meets the same failure, and reports it.
  }
  const outputOptions = { extract: true, editsTree: true };
  const { evaluation } = timed('transform', () =>
    builder.compileSync(input, { ...outputOptions, runsAfresh: true }, resolver),
  );
  const { modules = [], analysisTime = 0, runTime = 0 } = evaluation?.explain?.() ?? {};
  // Nearly all imports are looked for during the analysis.
  const analyze = Math.max(0, analysisTime - spent.resolve);
  // The rules and messages are those of a build, which may share imports.
  const { calls, runtimeCalls, diagnostics, watch } = builder.compileSync(input, outputOptions);

  const messages = (severity: Diagnostic['severity']): Message[] =>
    diagnostics
      .filter(item => item.severity === severity)
      .map(item => {
        const { file, line, column } = item.place;
        return { file: relativePath(root, file), line, column, code: item.code, message: builder.format(item) };
      });
  const round = (time: number): number => Math.round(Math.max(0, time) * 10) / 10;
  return {
    version: 1,
    file: relativePath(root, file),
    calls: calls.sort((a, b) => a.call.node.start! - b.call.node.start!).map(callReport),
    left: runtimeCalls.sort((a, b) => a.call.node.start! - b.call.node.start!).map(leftReport),
    modules: modules.map((use, index) => moduleReport(use, index === 0, root)),
    environment: [...watch.variables.keys()].sort(),
    errors: messages('error'),
    warnings: messages('warning'),
    time: {
      load: round(spent.load),
      parse: round(spent.parse),
      resolve: round(spent.resolve),
      analyze: round(analyze),
      run: round(runTime),
      compile: round(spent.transform - spent.resolve - analyze - runTime),
      total: round(spent.load + spent.parse + spent.transform),
    },
  };
}
