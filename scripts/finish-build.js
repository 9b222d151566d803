// Writes the files of `dist` that TypeScript does not, and deletes those whose sources are gone.
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const write = (file, text) => fs.writeFileSync(path.join(root, 'dist', file), text);

for (const file of fs.readdirSync(path.join(root, 'dist'), { recursive: true })) {
  const source = file.replace(/^esm\b/, 'src').replace(/\.(js|d\.ts)$/, '.ts');
  if (source.endsWith('.ts') && !fs.existsSync(path.join(root, source))) fs.rmSync(path.join(root, 'dist', file));
}

// The runtime is built twice. This tells Node and bundlers that the second copy is made of ES modules.
const browser = { './react/contexts.js': './react/own-contexts.js' };
write('esm/package.json', JSON.stringify({ type: 'module', sideEffects: false, browser }));

// Only CommonJS has the `require` through which Jest gives modules.
write('esm/react/load.js', "export * from './load-module.js';\n");

for (const stub of ['burin-sheet.css', 'burin-run-time.mjs'])
  write(`src/plugins/next/${stub}`, '/* Filled by withBurin. */\n');

fs.chmodSync(path.join(root, 'dist/src/cli/index.js'), 0o755);
