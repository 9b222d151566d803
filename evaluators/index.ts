export type { EvalTarget } from './analysis/targets.js';
export type { BabelOptions } from './babel.js';
export type { InteropRule } from './model.js';
export { Engine } from './engine.js';
export type { Evaluation, Finding } from './evaluation.js';
export type { Miss } from './execution/trace.js';
export type { ModuleUse } from './explanation.js';
export { isShaker, type EvalRule } from './rules.js';
export type { InputTracker } from './sharing/shared-imports.js';
