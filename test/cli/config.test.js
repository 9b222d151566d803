const assert = require('node:assert/strict');
const { test } = require('node:test');
const { onDisk, styleFile } = require('../support/project');
const { burin, read, succeed } = require('./command');

const SOURCE = { 'src/a.js': styleFile('color: BRAND, fill: OTHER') };
const CONFIG = "{ define: { BRAND: 'red', OTHER: 'tan' }, build: { src: 'src', out: 'dist', css: 'dist/a.css' } }";

test('a config may be CommonJS or an ES module', () => {
  for (const files of [
    { 'burin.config.js': `module.exports = ${CONFIG};` },
    { 'burin.config.js': `export default await ${CONFIG};`, 'package.json': '{"type":"module"}' },
    { 'burin.config.mjs': `export default ${CONFIG};` },
    { 'burin.config.cjs': `exports.__esModule = true; exports.default = ${CONFIG};` },
  ]) {
    const folder = onDisk({ ...SOURCE, ...files });
    succeed(folder, 'build');
    assert.match(read(folder, 'dist/a.css'), /color:red/);
  }
});

test("a config's paths start at its folder, and flags win over it", () => {
  const folder = onDisk({ 'lib/src/a.js': SOURCE['src/a.js'], 'lib/options.js': `module.exports = ${CONFIG};` });
  assert.equal(succeed(folder, 'build --config lib/options.js --css b.css --define BRAND=blue --quiet'), '');
  assert.match(read(folder, 'b.css'), /color:blue[^]*fill:tan/);
  assert.match(read(folder, 'lib/dist/a.js'), /__css/);
});

test('a wrong option is named, with its file', () => {
  for (const [text, message] of [
    ['module.exports = { modlues: [] };', /^burin.config.js: unknown option `modlues`/],
    ['module.exports = { build: { out: 1 } };', /^burin.config.js: the option `build.out` must be a string/],
    ['throw new Error("no");', /^burin.config.js: no\n$/],
  ]) {
    const { status, stderr } = burin(onDisk({ ...SOURCE, 'burin.config.js': text }), 'build src --out dist');
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
  for (const flags of ['--config none.js', '--define A', '--evaluation-timeout soon']) {
    assert.equal(burin(onDisk(SOURCE), `build src --out dist ${flags}`).status, 2, flags);
  }
});

test("a PostCSS plugin's error is told beside those of the files", () => {
  const folder = onDisk({
    ...SOURCE,
    'src/b.js': styleFile("color: 'red'"),
    'burin.config.js': "module.exports = { postcssPlugins: [() => { throw new Error('no red'); }] };",
  });
  const { stderr } = burin(folder, 'build src --out dist --css dist/a.css');
  assert.match(stderr, /BRAND[^]*dist\/a\.css: Error: no red\n\nFound/);
});

test('NODE_ENV is production unless it is set, and the summary names what came from the environment', () => {
  const folder = onDisk({ 'src/a.js': styleFile('gridArea: process.env.NODE_ENV') });
  assert.doesNotMatch(succeed(folder, 'build src --out dist'), /NODE_ENV/);
  assert.match(read(folder, 'dist/a.js'), /grid-area:production/);
  assert.match(succeed(folder, 'build src --out dist', { NODE_ENV: 'development' }), /environment.*NODE_ENV/);
  assert.match(read(folder, 'dist/a.js'), /grid-area:development/);
});

test('burin tokens takes its options from the config too', () => {
  const folder = onDisk({
    'a.json': '{"a":{"$value":1}}',
    'b.json': '{"a":{"$value":2}}',
    'burin.config.js': "module.exports = { tokens: { files: ['a.json'], themes: { dark: 'b.json' }, out: 'theme' } };",
  });
  succeed(folder, 'tokens');
  assert.match(read(folder, 'theme/tokens.css'), /data-theme="dark"[^]*--a: 2/);
  succeed(folder, 'tokens --theme dim=a.json --out other');
  assert.doesNotMatch(read(folder, 'other/tokens.css'), /dark/);
});
