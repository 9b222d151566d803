export type { Findings } from './checks.js';
export { isLowered, LOWERED } from './lowering.js';
export type { ModuleStyles, Position } from './module-styles.js';
export type { SheetOptions } from './options.js';
export type { Chunk, Group } from './plan.js';
export type { Sheet } from './print.js';
export { SheetWriter } from './writer.js';
