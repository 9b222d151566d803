// What `burin` and `burin/react` both export.
export { RESET } from '../compiler/declaration.js';
export { mergeClasses } from './merge-classes.js';
export { createDOMRenderer, type Renderer, type RendererOptions } from './renderer.js';
export { shorthands } from './shorthands/index.js';
export { css, cx, type CSSObject } from './tags.js';
export type { Keyframes, ResetStyle, StaticStyles, Style } from './style-types.js';

// Griffel's names, so that code moves over by changing the import alone.
export type { Renderer as GriffelRenderer } from './renderer.js';
export type { ResetStyle as GriffelResetStyle, Style as GriffelStyle } from './style-types.js';
