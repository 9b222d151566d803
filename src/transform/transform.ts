import type { File } from '@babel/types';
import { Failure, placeOf, type Evaluation, type Parsed, type Resolver, type Target } from '../../evaluators/index.js';
import { Assets } from './assets.js';
import { compileCall, type CompiledCall, type FileState } from './compile-call.js';
import { keptIn, type Edit } from './edit.js';
import { BurinError, type Report } from './error.js';
import { findCalls, mayHaveCalls, standInsFor, type Found } from './find-calls.js';
import { Imports } from './imports.js';
import type { Extraction, StyleCall } from './kind.js';
import type { Project } from './project.js';
import { doubtfulValue, unknownValue, unreadableFile } from './reports.js';

export interface SourceFile {
  file: string;
  text: string;
  /** The text's syntax tree, if the host already has it. */
  ast?: File;
}

export interface Transformed {
  /** Absent if the file was passed over unparsed, or would not parse. */
  parsed?: Parsed;
  /** Empty if there are errors. */
  edits: Edit[];
  calls: CompiledCall[];
  errors: BurinError[];
  warnings: BurinError[];
  evaluation?: Evaluation;
}

interface Job {
  resolver: Resolver;
  extract: Extraction;
}

/** The whole pipeline for one file: find the calls, evaluate their inputs, compile each, and say what to edit. */
export function transform(source: SourceFile, project: Project, { resolver, extract }: Job): Transformed {
  const nothing: Transformed = { edits: [], calls: [], errors: [], warnings: [] };
  if (!mayHaveCalls(source.file, source.text, project.sources)) return nothing;
  try {
    const file = { ...source, ast: (source.ast ??= project.engine.modules.parse(source.file, source.text)) };
    const found = findCalls(file, project.sources);
    if (found.calls.length === 0) return nothing;
    const prepared = project.engine.modules.prepare(file.file, file.text, file.ast);
    const { calls } = prepared.ast === file.ast ? found : findCalls(prepared, project.sources);
    const standIns = standInsFor(calls, prepared, project.naming);
    const evaluation = project.engine.evaluate(prepared, calls.flatMap(inputsOf), standIns, resolver);
    return compileFile(file, found, evaluation, project, extract);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { ...nothing, errors: [new BurinError(unreadableFile(error), project.root)] };
  }
}

const inputsOf = (call: StyleCall): Target[] => call.kind.inputs(call);

function compileFile(
  file: Parsed,
  found: Found,
  evaluation: Evaluation,
  project: Project,
  extract: Extraction,
): Transformed {
  const inputs = found.calls.flatMap(inputsOf).map(({ node }) => placeOf(file, node));
  const exists = (path: string): boolean => {
    const isThere = project.engine.files.read(path) !== undefined;
    evaluation[isThere ? 'dependencies' : 'missing'].add(path);
    return isThere;
  };
  const state: FileState = {
    file,
    project,
    extract,
    imports: new Imports(file),
    assets: new Assets(file.file, project.root, exists),
    misses: evaluation.misses,
    errors: evaluation.errors.map(finding => unknownValue(finding, inputs[finding.target])),
    warnings: evaluation.warnings.map(finding => doubtfulValue(finding, inputs[finding.target])),
  };

  const values = [...evaluation.values];
  const calls = (state.errors.length > 0 ? [] : found.calls).flatMap(
    call => compileCall(call, values.splice(0, inputsOf(call).length), state) ?? [],
  );
  for (const { call } of calls)
    if ('local' in call.via && !found.stillUsed.has(call.via.local)) state.imports.retire(call);
  if (extract && !state.assets.isEmpty)
    for (const { rules } of calls) for (const rule of rules) rule.css = state.assets.settle(rule.css);

  const edits: Edit[] = outermost(calls, state).map(({ call, replacement }) => ({
    replace: call.node,
    with: replacement,
  }));
  edits.push(...state.imports.edits);
  if (project.salt) edits.push({ trailingComment: `@griffel:classNameHashSalt ${JSON.stringify(project.salt)}` });
  const [errors, warnings] = [state.errors, state.warnings].map(reports => distinct(reports, project.root));
  return { parsed: file, edits: errors.length > 0 ? [] : edits, calls, errors, warnings, evaluation };
}

/** A call inside another goes with it. That is right unless the outer call keeps that part of the code. */
function outermost(calls: CompiledCall[], { file, errors }: FileState): CompiledCall[] {
  const byNode = new Map(calls.map(compiled => [compiled.call.node, compiled]));
  return calls.filter(({ call: { node, ancestors } }) => {
    const outer = ancestors.findLast(ancestor => byNode.has(ancestor));
    if (outer && keptIn(byNode.get(outer)!.replacement).some(kept => kept === node || ancestors.includes(kept))) {
      const summary = 'This style stands in a part of another that runs in the browser.';
      errors.push({ place: placeOf(file, node), summary, hint: 'Put it in a constant, and use that here.' });
    }
    return !outer;
  });
}

/** One cause can reach many styles; it is told once. */
function distinct(reports: Report[], root: string): BurinError[] {
  const causeOf = ({ place, summary, steps }: Report): string => {
    const [{ file, start }, reason] = steps?.at(-1) ?? [place, summary];
    return `${file} ${start} ${reason}`;
  };
  return [...new Map(reports.toReversed().map(report => [causeOf(report), report])).values()]
    .sort((a, b) => a.place.start - b.place.start)
    .map(report => new BurinError(report, root));
}
