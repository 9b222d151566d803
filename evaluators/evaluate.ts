import type { Node } from '@babel/types';
import { checkSize, needWholeTree, type Parsed, type Resolver } from '../src/modules/index.js';
import { outline } from './analysis/outline.js';
import { placeTargets, type EvalTarget } from './analysis/targets.js';
import type { Evaluation } from './evaluation.js';
import { Runner, type RunSettings } from './execution/runner.js';
import { runAfresh } from './fresh-run.js';
import { Graph } from './graph.js';
import type { Modules } from './modules.js';
import { readPlainly } from './sharing/plain-read.js';
import { SharedImports, type InputTracker } from './sharing/shared-imports.js';

/** Works out the values of expressions: from the tree where they are plain, and otherwise by a fresh run. */
export class Evaluations {
  private readonly runner: Runner;
  private readonly shared: SharedImports;

  constructor(
    private readonly modules: Modules,
    settings: RunSettings,
  ) {
    this.runner = new Runner(settings);
    this.shared = new SharedImports(this.runner);
  }

  /**
   * `parsed` comes from `modules.prepare`, and `substitutes` are what the dialect would give for it. With a `tracker`,
   * imports are shared with other files where that can't change a result.
   */
  evaluate(
    parsed: Parsed,
    wanted: EvalTarget[],
    substitutes: Map<Node, string>,
    resolver: Resolver,
    tracker?: InputTracker,
  ): Evaluation {
    checkSize(parsed.file, parsed.text.length);
    const entry = outline(parsed, this.modules.settings.dialect, substitutes);
    const targets = placeTargets(entry, wanted);
    const newGraph = (): Graph => new Graph(entry, this.modules, resolver);
    const read = tracker && readPlainly(parsed, newGraph(), targets, this.shared, tracker);
    if (read) return { ...read, errors: [], warnings: [] };

    needWholeTree(parsed);
    const evaluation = runAfresh(newGraph(), targets, this.runner);
    let { errors, warnings } = evaluation;
    // What may write only to an optional value is not reported, and only a slice without it can tell.
    const ranOutOfAnalysis = errors.length > 0 && evaluation.values.length === 0;
    if ((warnings.length > 0 || ranOutOfAnalysis) && wanted.some(target => target.isOptional)) {
      const required = wanted.filter(target => !target.isOptional);
      const rest = this.evaluate(parsed, required, substitutes, resolver);
      const renumbered = (found: typeof errors): typeof errors =>
        found.map(item => ({ ...item, target: wanted.indexOf(required[item.target]) }));
      if (ranOutOfAnalysis) {
        const values = wanted.map(target => rest.values[required.indexOf(target)]);
        // With more time the optional values might have been known, so the result must not be cached.
        rest.unrepeatable.add('the time limit');
        return { ...rest, values, errors: renumbered(rest.errors), warnings: renumbered(rest.warnings) };
      }
      warnings = renumbered([...rest.errors, ...rest.warnings]);
    }
    // Code that depends on an argument is sure to run, and in more than one way, so no one value can be right.
    if (errors.length === 0) errors = warnings.filter(({ failure }) => failure.code === 'parameter').slice(0, 1);
    return { ...evaluation, errors, warnings: errors.length > 0 ? [] : warnings };
  }
}
