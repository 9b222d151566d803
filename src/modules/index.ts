// Files, their syntax, and where their imports lead.

export { offsetsOfDynamicImports } from './dynamic-imports.js';
export { Files, type FileSystem, type Source } from './files.js';
export { Memo } from './memo.js';
export { ModuleIndex, type Declaration, type IndexedModule, type ModuleAccess, accessThrough } from './module-index.js';
export { isInstalled, packageOf } from './packages.js';
export { recordOf, type ModuleRecord } from './record.js';
export { ask, createResolver, defaultOptions } from './resolve/enhanced.js';
export type { LookUp } from './resolve/resolutions.js';
export { sourceOf, type ImportKind, type Resolution, type Resolver } from './resolve/resolver.js';
export type { Transform, Transformed, Transformer } from './resolve/transforms.js';
export { together } from './resolve/waiting.js';
export { emulatedBy, requireCallIn } from './syntax/compiler-helpers.js';
export * from './syntax/declarations.js';
export * from './syntax/imported-names.js';
export { allTokens, endOfHashbang, skipTrivia, tokensOf, type Token } from './syntax/lexer.js';
export * from './syntax/mentions.js';
export * from './syntax/module-syntax.js';
export * from './syntax/nodes.js';
export { checkSize, isScript, isTypeScript, mayHaveJsx, parse } from './syntax/parse.js';
export { placeOf, type Parsed, type Span } from './syntax/parsed.js';
export { prologueOf } from './syntax/prologue.js';
export { needWholeTree, treeOf, treeWith, withCheapestTree, type Parse, type Script } from './syntax/trees.js';
export { tsconfigOf, type Tsconfig } from './tsconfig.js';
export { writeFiles } from './write-files.js';
