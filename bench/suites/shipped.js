const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { brotliCompressSync, gzipSync } = require('node:zlib');
const { prepareAllOfFluent } = require('../apps/all-of-fluent');
const { viteConfig } = require('../apps/fluent-page');
const { burinExtraction, griffelExtraction } = require('../extractors');

function takeOutput({ folder }) {
  const dist = path.join(folder, 'dist');
  const names = fs.readdirSync(dist, { recursive: true });
  const [js, css] = ['.js', '.css'].map(ending =>
    names.filter(name => name.endsWith(ending)).map(name => fs.readFileSync(path.join(dist, name), 'utf8')),
  );
  fs.rmSync(dist, { recursive: true });
  return { js, css };
}

async function withVite(input, plugins) {
  await (await import('vite')).build(viteConfig(input, plugins));
  return takeOutput(input);
}

async function withWebpack(input, { rules = [], plugins = [] }) {
  const { EsbuildPlugin } = require('esbuild-loader');
  const jsx = {
    test: /\.jsx$/,
    loader: 'esbuild-loader',
    options: { target: 'es2022', jsx: 'automatic', tsconfigRaw: {} },
  };
  const stats = await promisify(require('webpack'))({
    mode: 'production',
    context: input.folder,
    entry: './index.jsx',
    output: { path: path.join(input.folder, 'dist') },
    resolve: { extensions: ['.jsx', '...'] },
    module: { rules: [...rules, jsx] },
    optimization: { minimizer: [new EsbuildPlugin({ css: true, legalComments: 'none' })] },
    performance: false,
    infrastructureLogging: { level: 'warn' },
    plugins,
  });
  assert.ok(!stats.hasErrors(), stats.toString('errors-only'));
  return takeOutput(input);
}

const RULE = /\{background-color:var\(--colorBrandBackground\)/;

function sizes({ js, css }) {
  const total = (texts, encode) => texts.reduce((sum, text) => sum + encode(text).length, 0);
  const [scripts, sheets] = [js, css].map(texts => total(texts, brotliCompressSync));
  return {
    'Scripts, brotli': scripts,
    'Sheets, brotli': sheets,
    Brotli: scripts + sheets,
    Gzip: total([...js, ...css], gzipSync),
  };
}

/** `where` is the kind of file that must hold Fluent's rules. */
const contender = (name, where, run) => ({
  name,
  run,
  sizes,
  verify: ({ js, css }) =>
    assert.deepEqual([RULE.test(js.join()), RULE.test(css.join())], [where === 'js', where === 'css']),
});

const OPTIONS = {
  burin: {},
  'burin, compact': { compact: true },
  'burin, names file': { compact: { names: 'names.json' } },
};

module.exports = {
  title: 'what a visitor downloads for a page with every Fluent component',
  prepare: prepareAllOfFluent,
  contenders: [
    contender('Vite, no styles', '', input => withVite(input, [require('../without-styles').plugin])),
    contender('Vite, no style tool', 'js', input => withVite(input, [])),
    ...Object.entries(OPTIONS).map(([name, options]) =>
      contender(`Vite, ${name}`, 'css', input => withVite(input, [require('burin/vite')(options)])),
    ),
    contender('webpack, no styles', '', input =>
      withWebpack(input, { rules: [{ test: /\.jsx?$/, loader: require.resolve('../without-styles') }] }),
    ),
    contender('webpack, no style tool', 'js', input => withWebpack(input, {})),
    ...['burin', 'burin, compact'].map(name =>
      contender(`webpack, ${name}`, 'css', input => withWebpack(input, burinExtraction(/\.jsx?$/, OPTIONS[name]))),
    ),
    contender('webpack, Griffel', 'css', input => withWebpack(input, griffelExtraction(/\.jsx?$/))),
  ],
};
