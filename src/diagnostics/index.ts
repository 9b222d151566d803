export type { Code } from './codes.js';
export { diagnostic, isError, type Diagnostic, type Draft, type Location } from './diagnostic.js';
export { analysisOverdue, describeError, failed, Failure } from './failure.js';
export { BurinError, formatDiagnostic, relativePath, requestFrom } from './format.js';
export { aBoolean, anObject, aString, checkOptions, listOf, shape, type Check } from './option-checks.js';
export type { Place } from './place.js';
export { positionOf } from './position.js';
export { nearest } from './nearest.js';
