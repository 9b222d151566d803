// The runtime is built twice. This tells Node and bundlers that the second copy is made of ES modules.
const fs = require('node:fs');
const path = require('node:path');

const write = (file, text) => fs.writeFileSync(path.join(__dirname, '../dist/esm', file), text);

const browser = { './react/contexts.js': './react/own-contexts.js' };
write('package.json', JSON.stringify({ type: 'module', sideEffects: false, browser }));

// Only CommonJS has the `require` through which Jest gives modules.
write('react/load.js', "export * from './load-module.js';\n");
