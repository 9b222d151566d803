const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { Builder } = require('../../dist/src/builder/index.js');
const { onDisk, styleFile } = require('../support/project');

const FIELDS = ['assets', 'code', 'counts', 'diagnostics', 'isCommonJs', 'map', 'styles', 'watch'];

for (const cache of [false, 'cache']) {
  test(`a file that has just been compiled gives no syntax tree, ${cache ? 'with' : 'without'} a cache`, () => {
    const root = onDisk({ 'card.js': styleFile('order: 1') });
    const builder = new Builder({ cache: cache && path.join(root, cache) }, { root });
    const input = { file: path.join(root, 'card.js'), text: styleFile('order: 1') };
    const output = builder.compileAlone(input, { extract: true });
    assert.equal(output.counts.compiled, 1);
    assert.deepEqual(Object.keys(output).sort(), FIELDS);
  });
}
