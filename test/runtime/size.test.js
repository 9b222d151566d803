const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { gzipSync } = require('node:zlib');
const { buildSync } = require('esbuild');

function bundle(names, entry = 'burin/react', external = []) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export { ${names} } from '${entry}';`, resolveDir: path.join(__dirname, '../..') },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react', ...external],
    define: { 'process.env.NODE_ENV': '"production"' },
    metafile: true,
    write: false,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: Object.keys(inputs).filter(file => inputs[file].bytesInOutput),
  };
}

for (const [names, budget] of [
  ['__css, __resetCSS, mergeClasses', 1000],
  ['makeStyles, mergeClasses', 10000],
]) {
  test(`${names} weigh under ${budget} bytes, minified and gzipped`, t => {
    const { bytes } = bundle(names);
    t.diagnostic(`${bytes} bytes`);
    assert.ok(bytes < budget, `${bytes} bytes`);
  });
}

test('styled weighs under 1500 bytes, minified and gzipped, without the attribute filter', t => {
  const { bytes } = bundle('styled', 'burin/react', ['@emotion/is-prop-valid']);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes < 1500, `${bytes} bytes`);
});

test('the attribute filter is bundled only with styled', () => {
  const isFilter = file => file.includes('is-prop-valid');
  assert.deepEqual(bundle('css, cx, makeStyles').files.filter(isFilter), []);
  assert.ok(bundle('styled').files.some(isFilter));
});

for (const entry of ['burin', 'burin/react']) {
  test(`a compiled app bundles none of the compiler from ${entry}`, () => {
    const names =
      '__styles, __resetStyles, __staticStyles, __css, __resetCSS, __staticCSS, mergeClasses, createDOMRenderer';
    // The renderer shares the order of rules and their format with the compiler.
    const isCompiler = file => /compiler\/(?!order|buckets)|stylis/.test(file);
    assert.deepEqual(bundle(names, entry).files.filter(isCompiler), []);
    assert.ok(bundle('makeStyles', entry).files.some(isCompiler));
  });
}

test('shorthands are bundled only when imported', () => {
  const isShorthand = file => file.includes('runtime/shorthands/');
  assert.deepEqual(bundle('makeStyles, mergeClasses').files.filter(isShorthand), []);
  assert.ok(bundle('shorthands').files.some(isShorthand));
});
