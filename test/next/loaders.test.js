const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { onDisk, readFiles } = require('../support/project');
const { build, BUNDLERS, installBurin } = require('./app');

const APP = {
  'next.config.mjs': `import { withBurin } from 'burin/next';
import { fileURLToPath } from 'node:url';
const use = { loader: fileURLToPath(new URL('./brand-loader.cjs', import.meta.url)), options: { to: 'plum' } };
export default withBurin({
  turbopack: { rules: { '*.js': { condition: { path: /ink\\.js$/ }, loaders: [use] } } },
  webpack(config) {
    config.module.rules.push({ test: /app.ink\\.js$/, use });
    return config;
  },
  experimental: { agentUpgrade: false },
  agentRules: false,
});`,
  'brand-loader.cjs': "module.exports = function (text) { return text.replace('peru', this.getOptions().to); };",
  'app/ink.js': "export const ink = 'peru';",
  'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/page.jsx': `import { css } from 'burin';
import { ink } from './ink.js';
const note = css\`--ink: \${ink};\`;
export default function Page() { return <p className={note}>{ink}</p>; }`,
};

for (const bundler of BUNDLERS) {
  test(`under ${bundler}, a style gets the value that the app's own loader gives the page`, () => {
    const folder = onDisk(APP);
    installBurin(path.join(folder, 'node_modules/burin'));
    build(folder, bundler);
    const sheets = Object.entries(readFiles(path.join(folder, '.next/static'))).filter(([name]) =>
      name.endsWith('.css'),
    );
    assert.match(sheets.map(([, css]) => css).join(), /--ink: ?plum/);
    assert.match(fs.readFileSync(path.join(folder, '.next/server/app/index.html'), 'utf8'), />plum<\/p>/);
  });
}
