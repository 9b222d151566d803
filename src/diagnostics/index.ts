export type { Code } from './codes.js';
export { diagnostic, isError, positionOf, type Diagnostic, type Draft, type Location } from './diagnostic.js';
export { BurinError, formatDiagnostic, relativePath } from './format.js';
