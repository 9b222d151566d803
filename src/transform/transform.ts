import type { File } from '@babel/types';
import { isInstalled, placeOf } from '../../evaluators/index.js';
import type { Evaluation, Parsed, Resolver, Target } from '../../evaluators/index.js';
import { diagnostic, isError, type Diagnostic } from '../diagnostics/index.js';
import { Assets } from './assets.js';
import { compileCall, type CompiledCall, type FileState } from './compile-call.js';
import { keptIn, type Edit } from './edit.js';
import { findCalls, standInsFor, type Found } from './find-calls.js';
import { Imports } from './imports.js';
import type { Extraction, StyleCall } from './kind.js';
import type { Project } from './project.js';
import { doubtfulValue, unknownValue } from './reports.js';
import { precompiledSources } from './sources.js';

export interface SourceFile {
  file: string;
  text: string;
  /** The text's syntax tree. The first transform leaves it here, for when it has to start again. */
  ast?: File;
}

export interface Transformed {
  /** Empty if there are errors. */
  edits: Edit[];
  calls: CompiledCall[];
  diagnostics: Diagnostic[];
  evaluation?: Evaluation;
}

export interface Job {
  project: Project;
  resolver: Resolver;
  extract: Extraction;
  /** Whether an asset is there. */
  exists(file: string): boolean;
}

const inputsOf = (call: StyleCall): Target[] => call.kind.inputs(call);

/**
 * The pipeline for a file's own calls: find them, evaluate their inputs, compile each, and say what to edit. Throws a
 * `Failure` if the file can't be read.
 */
export function transform(source: SourceFile, job: Job): Transformed {
  const { engine, sources, naming, salt } = job.project;
  const file = { ...source, ast: (source.ast ??= engine.modules.parse(source.file, source.text)) };
  const found = findCalls(file, sources);
  if (found.calls.length === 0) return compileFile(file, found, job);
  const prepared = engine.modules.prepare(file.file, file.text, file.ast);
  const { calls } = prepared.ast === file.ast ? found : findCalls(prepared, sources);
  const standIns = standInsFor(calls, prepared, naming);
  const result = compileFile(
    file,
    found,
    job,
    engine.evaluate(prepared, calls.flatMap(inputsOf), standIns, job.resolver),
  );
  const trailingComment = `@griffel:classNameHashSalt ${JSON.stringify(salt)}`;
  if (salt && result.edits.length > 0) result.edits.push({ trailingComment });
  return result;
}

/** Takes the rules out of the calls that a library's build wrote. Nothing is evaluated. */
export function transformPrecompiled(source: SourceFile, job: Job): Transformed {
  const { modules } = job.project.engine;
  const { file, text } = source;
  const ast = (source.ast ??= isInstalled(file) ? modules.prepare(file, text).ast : modules.parse(file, text));
  return compileFile({ file, text, ast }, findCalls({ file, text, ast }, precompiledSources), job);
}

function compileFile(
  file: Parsed,
  found: Found,
  { project, extract, exists }: Job,
  evaluation?: Evaluation,
): Transformed {
  const { errors = [], warnings = [], misses = [], values = [] } = evaluation ?? {};
  const inputs = found.calls.flatMap(inputsOf).map(({ node }) => placeOf(file, node));
  const diagnostics = [
    ...errors.map(finding => unknownValue(finding, inputs[finding.target])),
    ...warnings.map(finding => doubtfulValue(finding, inputs[finding.target])),
  ];
  const [imports, assets] = [new Imports(file), new Assets(file.file, project.root, exists)];
  const state: FileState = { file, project, extract, imports, assets, misses, diagnostics };
  const calls = (errors.length > 0 ? [] : found.calls).flatMap(
    call => compileCall(call, values.splice(0, inputsOf(call).length), state) ?? [],
  );
  for (const { call } of calls) if ('local' in call.via && !found.stillUsed.has(call.via.local)) imports.retire(call);
  if (extract && !assets.isEmpty)
    for (const { rules } of calls) for (const rule of rules) rule.css = assets.settle(rule.css);

  const edits = outermost(calls, state).map(({ call, replacement }): Edit => ({
    replace: call.node,
    with: replacement,
  }));
  edits.push(...imports.edits);
  return { edits: diagnostics.some(isError) ? [] : edits, calls, diagnostics: distinct(diagnostics), evaluation };
}

/** A call inside another goes with it. That is right unless the outer call keeps that part of the code. */
function outermost(calls: CompiledCall[], { file, diagnostics }: FileState): CompiledCall[] {
  const byNode = new Map(calls.map(compiled => [compiled.call.node, compiled]));
  return calls.filter(({ call: { node, ancestors } }) => {
    const outer = ancestors.findLast(ancestor => byNode.has(ancestor));
    if (outer && keptIn(byNode.get(outer)!.replacement).some(kept => kept === node || ancestors.includes(kept))) {
      const summary = 'This style stands in a part of another that runs in the browser.';
      const hint = 'Put it in a constant, and use that here.';
      diagnostics.push(diagnostic('error', { code: 'nested-call', place: placeOf(file, node), summary, hint }));
    }
    return !outer;
  });
}

/** One cause can reach many styles; it is told once. */
function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const causeOf = ({ severity, place, summary, steps }: Diagnostic): string => {
    const [{ file, line, column }, reason] = steps.at(-1) ?? [place, summary];
    return `${severity} ${file} ${line} ${column} ${reason}`;
  };
  return [...new Map(diagnostics.toReversed().map(item => [causeOf(item), item])).values()].sort(
    (a, b) => a.place.line - b.place.line || a.place.column - b.place.column,
  );
}
