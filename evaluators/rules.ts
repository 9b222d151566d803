import { createRequire } from 'node:module';
import path from 'node:path';
import type { BabelOptions } from './babel.js';

/** What an evaluator is told of the build. */
export interface EvaluatorOptions {
  babelOptions: BabelOptions;
  rules: EvalRule[];
  evaluate: true;
  displayName: false;
}

/**
 * Turns a module's text into CommonJS that can run at build time. `only` lists the exports that are wanted, and is
 * null for all of them. `imports` maps each request that the code still makes to the names that it uses.
 */
export type Evaluator = (
  filename: string,
  options: EvaluatorOptions,
  text: string,
  only: string[] | null,
) => [commonJsCode: string, imports: Map<string, string[]> | null];

export interface EvalRule {
  /** The files that the rule is for, by absolute path. Absent means every file. */
  test?: RegExp | ((path: string) => boolean);
  /** An evaluator, the name of a module whose default export is one, or `"ignore"` to run the file as it is. */
  // `string & {}` keeps editors suggesting "ignore".
  action: Evaluator | 'ignore' | (string & {});
}

/** Marks the shaker, across copies of this package, so that a rule that names it takes the fast path. */
export const SHAKER = Symbol.for('burin.shaker');

export const isShaker = (action: EvalRule['action']): boolean =>
  typeof action === 'function' ? SHAKER in action : action === 'burin/evaluators';

export type Action = Evaluator | 'ignore' | 'shake';

/** Loads the evaluators that rules name, and returns the function that picks a file's action. */
export function actionPicker(rules: EvalRule[], root: string): (file: string) => Action {
  const loaded = rules.map(({ test, action }, index) => ({ test, action: loadAction(action, root, index) }));
  return file =>
    loaded.findLast(({ test }) => !test || (typeof test === 'function' ? test(file) : file.search(test) >= 0))
      ?.action ?? 'shake';
}

function loadAction(action: EvalRule['action'], root: string, index: number): Action {
  if (action === 'ignore') return 'ignore';
  if (isShaker(action)) return 'shake';
  if (typeof action === 'function') return action;
  const problem = `The option \`evaluationRules[${index}].action\` names '${action}'`;
  let exported: { default?: unknown; shakerEvaluator?: unknown };
  try {
    const local = createRequire(path.join(root, 'package.json'));
    exported = local(local.resolve(action, { paths: [root, process.cwd()] })) as typeof exported;
  } catch (error) {
    const [reason] = (error as Error).message.split('\n');
    throw new TypeError(`${problem}, which can't be loaded: ${reason}`, { cause: error });
  }
  const evaluator = exported.shakerEvaluator ?? exported.default ?? exported;
  if (typeof evaluator !== 'function') throw new TypeError(`${problem}, whose default export is not a function.`);
  return loadAction(evaluator as Evaluator, root, index);
}
