// The door to the token compiler, which no other command needs to load.

export { compileTokens, type TokenFile } from '../tokens/index.js';
export { isThemeName } from '../tokens/name.js';
export { isGenerated } from '../tokens/print.js';
