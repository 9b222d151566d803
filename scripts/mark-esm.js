// The runtime is built twice. This tells Node and bundlers that the second copy is made of ES modules.
const fs = require('node:fs');
const path = require('node:path');

const write = (file, text) => fs.writeFileSync(path.join(__dirname, '../dist/esm', file), text);

const browser = { './react/contexts.js': './react/own-contexts.js' };
write('package.json', JSON.stringify({ type: 'module', sideEffects: false, browser }));

// The twin of src/react/load.ts. It waits for the first render, when the app's imports have run and show which of a
// package's two builds is in use.
write(
  'react/load.js',
  `export const isEager = false;
export function load(name) {
  const builtIn = globalThis.process.getBuiltinModule;
  const fromHere = builtIn('module').createRequire(import.meta.url);
  const file = fromHere.resolve(name);
  return fromHere(file in fromHere.cache ? file : builtIn('url').fileURLToPath(import.meta.resolve(name)));
}
`,
);
