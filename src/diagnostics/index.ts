export type { Code } from './codes.js';
export { diagnostic, isError, type Diagnostic, type Draft, type Location } from './diagnostic.js';
export { BurinError, formatDiagnostic, relativePath } from './format.js';
export { positionOf } from './position.js';
