export { Cascade, type CascadeRule } from './cascade.js';
export { checkCascade, checkMinified, checkSharedGlobals, loweredIn, loweredWarning } from './checks.js';
export { keepOrder } from './keep-order.js';
export { hasGlobalTemplates, keptPart, type CallStyles, type ModuleStyles, type Position } from './module-styles.js';
export type { AppOptions, SheetOptions } from './options.js';
export { planSheets, type Chunk, type Group } from './plan.js';
export { charsetFor, printSheet, type Sheet } from './print.js';
export { checkCopy, checkRenderers, needsScript, conflictsWithRuntimeCalls } from './run-time.js';
export { forRenderer, scriptFor, WRAPPERS, type RunTimeRules } from './script.js';
