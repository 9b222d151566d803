export type { EvalRule, Evaluator } from './rules.js';
export { shakerEvaluator } from './shaker.js';
