// The runtime is built twice. This tells Node and bundlers that the second copy is made of ES modules.
const fs = require('node:fs');
const path = require('node:path');

const manifest = { type: 'module', sideEffects: false };
fs.writeFileSync(path.join(__dirname, '../dist/esm/package.json'), JSON.stringify(manifest));
