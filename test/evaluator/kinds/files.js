const cjs = text => ({ 'value.js': text });
const pkg = (manifest, files) => ({
  'value.ts': `export { color } from 'acme';`,
  'node_modules/acme/package.json': JSON.stringify({ name: 'acme', ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/acme/${name}`, text])),
});

module.exports = { cjs, pkg };
