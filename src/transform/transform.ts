import type { Evaluation, InputTracker } from '../../evaluators/index.js';
import { diagnostic, failed, isError, type Diagnostic } from '../diagnostics/index.js';
import {
  isInstalled,
  parse,
  placeOf,
  withCheapestTree,
  type Script,
  type Parsed,
  type Resolver,
} from '../modules/index.js';
import { Assets } from './assets.js';
import { compileCall, type CompiledCall, type FileState } from './compile-call.js';
import type { FindSheet } from './css-imports.js';
import { keptIn, type Edit } from './edit.js';
import { exportsThatRun } from './exports-that-run.js';
import { findCalls, type Aliases, type Found } from './find-calls.js';
import { Imports } from './imports.js';
import type { Extraction, StyleCall } from './kind.js';
import { callsThatReadOutside } from './outside-reads.js';
import type { Project } from './project.js';
import { distinct, unreliableValue, leftForRunTime, unknownValue } from './reports.js';
import { announced, leave, rendererCalls, wrapperEdits, type RuntimeCall, type RendererCall } from './run-time.js';
import { precompiledSources } from './sources.js';
import { trackedNodesOf, transformedCallsOf } from './transformed-calls.js';
import { withoutUnusedAssets } from './unused-assets.js';

export interface Transformed {
  /** What the edits are for. */
  parsed?: Parsed;
  /** Empty if there are errors. */
  edits: Edit[];
  calls: CompiledCall[];
  runtimeCalls: RuntimeCall[];
  renderers: RendererCall[];
  diagnostics: Diagnostic[];
}

export interface Job {
  project: Project;
  resolver: Resolver;
  /** Lets the file share its imports' values with other files. */
  tracker?: InputTracker;
  extract: Extraction;
  isCompact: boolean;
  isProduction: boolean;
  /** A hook of global rules tells the dev server's client when it is called. */
  announcesHooks?: boolean;
  /** Calls that depend on more than the file's text stay for run time. */
  isCachedByText?: boolean;
  /** A loader or plugin that runs after burin changes a value in the file. */
  isChangedLater?: boolean;
  /** Whether an asset is there. */
  exists(file: string): boolean;
  findSheet: FindSheet;
  /** An error for each file that a call names and that can't be found. */
  checkAssets(file: Parsed, call: CompiledCall): Diagnostic[];
  onEvaluation(evaluation: Evaluation): void;
}

const LOST = 'a plugin in `babelOptions` drops, copies or rewrites this call';

/**
 * The pipeline for a file's own calls: find them, evaluate their inputs, compile each, and say what to edit. Throws a
 * `Failure` if the file can't be read.
 */
export const transform = (source: Script, job: Job, aliases: Aliases): Transformed =>
  withCheapestTree(source, job.project.engine.modules.parse, file => transformTree(file, job, aliases));

function transformTree(file: Parsed, job: Job, aliases: Aliases): Transformed {
  const { engine, sources, naming, salt } = job.project;
  const found = findCalls(file, sources, aliases);
  const prepared = found.calls.length > 0 ? engine.modules.prepareTree(file, trackedNodesOf(found)) : file;
  const transformedCalls = transformedCallsOf(found, prepared, sources, naming, aliases);
  const evaluate = (calls: StyleCall[], resolver: Resolver): Partial<Evaluation> => {
    const inputs = calls.flatMap(call => {
      const copy = transformedCalls.of(call);
      return call.kind.inputs(copy ?? call).map(target => ({ target, call, isLost: !copy }));
    });
    const errors = inputs.flatMap(({ call, isLost }, target) => {
      const failure = isLost ? failed('evaluator-failed', LOST) : job.isChangedLater && failed('changed-later');
      return failure ? { failure: failure.at(placeOf(file, call.node)), target, chain: [] } : [];
    });
    if (errors.length > 0) return { errors };
    const evaluation = engine.evaluate(
      prepared,
      inputs.map(({ target }) => target),
      transformedCalls.standIns,
      resolver,
      resolver === job.resolver ? job.tracker : undefined,
    );
    job.onEvaluation(evaluation);
    return evaluation;
  };
  const unkept = job.isCachedByText ? callsThatReadOutside(found.calls, evaluate) : [];
  const result = compileFile(file, found, job, calls => evaluate([...calls], job.resolver), unkept);
  const trailingComment = `@griffel:classNameHashSalt ${JSON.stringify(salt)}`;
  if (salt && result.edits.length > 0 && result.calls.length > 0) result.edits.push({ trailingComment });
  return result;
}

/** Takes the rules out of the calls that a library's build wrote. Nothing is evaluated. */
export function transformPrecompiled(source: Script, job: Job): Transformed {
  return withCheapestTree(source, isInstalled(source.file) ? parse : job.project.engine.modules.parse, file => {
    const result = compileFile(file, findCalls(file, precompiledSources), job);
    const extracted = result.calls.map(({ call }) => call.node);
    if (result.edits.length > 0 && file.text.includes('url('))
      result.edits.push(...withoutUnusedAssets(file, extracted));
    return result;
  });
}

/** Compiles the calls, and starts again without each one that fails but can be left for run time. */
function compileFile(
  file: Parsed,
  found: Found,
  job: Job,
  evaluate?: (calls: Set<StyleCall>) => Partial<Evaluation>,
  unkept: StyleCall[] = [],
): Transformed {
  const runtimeCalls = [...found.runtimeCalls, ...unkept].map(call => leave(call, file));
  const remaining = new Set(found.calls);
  for (const call of unkept) remaining.delete(call);
  // Users can't fix a package, or what its build wrote.
  const isForeign = isInstalled(file.file) || !evaluate;
  for (;;) {
    const attempt = compileCalls(file, [...remaining], job, remaining.size > 0 ? evaluate?.(remaining) : undefined);
    const canBeLeft = ({ call, isMistake }: Problem): boolean =>
      isForeign || (job.project.onUnknown !== 'error' && !!call.kind.sketch && !isMistake);
    const errors = attempt.problems.filter(problem => isError(problem.diagnostic));
    if (errors.length === 0 || !errors.every(canBeLeft)) return finish(file, found, runtimeCalls, attempt, job);
    for (const { call, diagnostic: reason } of errors) {
      // The time limit is the file's, and would pass again for each of the others.
      for (const item of reason.code === 'timeout' ? remaining : [call])
        if (remaining.delete(item)) runtimeCalls.push(leave(item, file, reason));
    }
  }
}

interface Problem {
  call: StyleCall;
  diagnostic: Diagnostic;
  /** It would fail at run time too. */
  isMistake?: boolean;
}

interface Attempt {
  state: FileState;
  calls: CompiledCall[];
  problems: Problem[];
}

function compileCalls(file: Parsed, wanted: StyleCall[], job: Job, evaluation?: Partial<Evaluation>): Attempt {
  const { project, extract, isCompact, isProduction, exists, findSheet } = job;
  const { errors = [], warnings = [], misses = [], values = [] } = evaluation ?? {};
  const inputs = wanted.flatMap(call =>
    call.kind.inputs(call).map(({ node }) => ({ call, place: placeOf(file, node) })),
  );
  const problems = [...errors, ...warnings].map((finding, index): Problem => {
    const { call, place } = inputs[finding.target];
    return {
      call,
      diagnostic: (index < errors.length ? unknownValue : unreliableValue)(finding, place),
      isMistake: finding.isMistake,
    };
  });
  const assets = new Assets(file.file, project.root, exists);
  const state: FileState = {
    file,
    project,
    extract,
    isCompact,
    isProduction,
    imports: new Imports(file),
    assets,
    misses,
    findSheet,
  };
  let next = 0;
  const calls = (errors.length > 0 ? [] : wanted).flatMap(call => {
    const diagnostics: Diagnostic[] = [];
    const compiled = compileCall(call, values.slice(next, (next += call.kind.inputs(call).length)), state, diagnostics);
    if (compiled && !assets.isEmpty) {
      if (extract) for (const rule of compiled.rules) rule.css = assets.settle(rule.css);
      diagnostics.push(...job.checkAssets(file, compiled));
    }
    for (const item of diagnostics) problems.push({ call, diagnostic: item, isMistake: item.code === 'too-deep' });
    return compiled && job.announcesHooks && extract === true ? announced(compiled) : (compiled ?? []);
  });
  return { state, calls, problems };
}

function finish(
  file: Parsed,
  found: Found,
  allRuntimeCalls: RuntimeCall[],
  { state, calls, problems }: Attempt,
  job: Job,
): Transformed {
  const { imports } = state;
  const diagnostics = problems.map(problem => problem.diagnostic);
  const edits = outermost(calls, file, diagnostics).map(({ call, replacement }): Edit => ({
    replace: call.node,
    with: replacement,
  }));
  const replaced = new Set(calls.map(({ call }) => call.node));
  const stays = ({ call }: { call: StyleCall }): boolean => !call.ancestors.some(node => replaced.has(node));
  const [runtimeCalls, renderers] = [allRuntimeCalls.filter(stays), rendererCalls(found.renderers, file).filter(stays)];
  const isExtracted = job.extract === true;
  for (const site of isExtracted ? [...runtimeCalls, ...renderers] : [])
    site.exports = exportsThatRun(site.call.node, file);
  if (isExtracted) edits.push(...wrapperEdits(runtimeCalls, renderers, imports));
  for (const { reason, sketch } of runtimeCalls)
    if (reason) diagnostics.push(leftForRunTime(reason, isExtracted && !sketch));

  // A call that gave nothing, such as a wrapper around a helper, still needs its import.
  const kept = found.calls.filter(call => !replaced.has(call.node));
  const stillUsed = new Set([...found.stillUsed, ...kept.map(({ via }) => 'local' in via && via.local)]);
  for (const { call } of calls) if ('local' in call.via && !stillUsed.has(call.via.local)) imports.retire(call);
  edits.push(...imports.edits);
  return {
    parsed: file,
    edits: diagnostics.some(isError) ? [] : edits,
    calls,
    runtimeCalls,
    renderers,
    diagnostics: distinct(diagnostics),
  };
}

/** A call inside another goes with it. That is right unless the outer call keeps that part of the code. */
function outermost(calls: CompiledCall[], file: Parsed, diagnostics: Diagnostic[]): CompiledCall[] {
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
