// `burin/react` for server components.
export * from './index.js';
export { __classRules, makeClasses, makeVariants } from '../runtime/unextracted.js';
