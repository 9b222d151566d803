export type { EvalTarget } from './analysis/targets.js';
export type { BabelOptions } from './babel.js';
export type { InteropRule } from './model.js';
export { Engine, type Evaluation, type Finding } from './engine.js';
export type { Miss } from './execution/trace.js';
export type { ModuleUse } from './explanation.js';
export { isShaker, type EvalRule } from './rules.js';
