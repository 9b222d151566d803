// What `burin` and `burin/react` both export.
export { RESET } from '../compiler/declaration.js';
export type { VariableOptions } from '../compiler/named-rules.js';
export { assignVars } from './assign-vars.js';
export { __classRules, __namedRules } from './default-renderer.js';
export { keyframes, makeClasses, makeVar, makeVariants } from './hookless.js';
export { __classes } from './self-describing.js';
export { __variants, type VariantProps } from './variants.js';
export { mergeClasses } from './merge-classes.js';
export { createDOMRenderer, type Renderer, type RendererOptions } from './renderer.js';
export { createShadowDOMRenderer, type ShadowDOMRenderer, type ShadowDOMRendererOptions } from './shadow-renderer.js';
export { shorthands } from './shorthands/index.js';
export { css, cx, type CSSObject } from './tags.js';
export type { Keyframes, ResetStyle, StaticStyles, Style } from './style-types.js';

// Griffel's names, so that code moves over by changing the import alone.
export type { Buckets as CSSRulesByBucket, RuleEntry as CSSBucketEntry } from '../compiler/rule.js';
export type { Renderer as GriffelRenderer, RendererOptions as CreateDOMRendererOptions } from './renderer.js';
export type { ShadowDOMRenderer as GriffelShadowDOMRenderer } from './shadow-renderer.js';
export type {
  Keyframes as GriffelAnimation,
  ResetStyle as GriffelResetStyle,
  StaticBlock as GriffelStaticStyle,
  StaticStyles as GriffelStaticStyles,
  Style as GriffelStyle,
} from './style-types.js';
