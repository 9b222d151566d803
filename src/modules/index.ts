// Files, their syntax, and where their imports lead.

export { Files, type FileSystem, type Source } from './files.js';
export { Memo } from './memo.js';
export { isInstalled, packageOf } from './packages.js';
export { ask, createResolver, defaultOptions } from './resolve/enhanced.js';
export type { LookUp } from './resolve/resolutions.js';
export { sourceOf, type ImportKind, type Resolution, type Resolver } from './resolve/resolver.js';
export type { Transform, Transformed, Transformer } from './resolve/transforms.js';
export { emulatedBy, requireCallIn } from './syntax/compiler-helpers.js';
export * from './syntax/declarations.js';
export * from './syntax/mentions.js';
export * from './syntax/nodes.js';
export { checkSize, isTypeScript, parse } from './syntax/parse.js';
export { placeOf, type Parsed, type Span } from './syntax/parsed.js';
export { tsconfigOf, type Tsconfig } from './tsconfig.js';
