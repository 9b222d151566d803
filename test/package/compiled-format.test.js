const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { declarationsOf, extract } = require('../extraction/extract');
const { root, scratch } = require('../support/scratch');

const folder = path.join(root, 'fixtures/compiled');

/** What the file of each format holds, in the order of the cascade. */
const DECLARATIONS = `padding-left:7px padding-right:7px order:8 padding:1px margin-left:2px margin-right:2px
  animation-name:f1h4dqp3 order:10 color:red order:9 opacity:0.5 order:4 order:6`.split(/\s+/);

for (const name of fs.readdirSync(folder)) {
  const file = path.join(folder, name);

  test(`a library compiled to ${name} runs on today's runtime`, async () => {
    const { createDOMRenderer, mergeClasses } = await import('burin');
    const library = await import(pathToFileURL(file));
    const options = { renderer: createDOMRenderer(), dir: 'rtl' };
    const { root: classes } = library.slots(options);
    assert.match(mergeClasses('a', classes), /^a ___\w+ fu97m5z frqbfng faf35ka f1e49fxr f19tkm3y f3he351$/);
    assert.deepEqual([library.reset(options), library.resetWithAtRule(options)], ['rmwosp9', 'roqv10u']);
    library.globals(options);
    const css = Object.keys(options.renderer.insertionCache).join('');
    assert.deepEqual(declarationsOf(css).sort(), DECLARATIONS.toSorted());
  });

  test(`a library compiled to ${name} is extracted whole`, async () => {
    const project = scratch({ 'package.json': '{}', 'entry.mjs': fs.readFileSync(file) });
    const { css, files } = await extract(project, { config: { externals: { burin: 'commonjs burin' } } });
    assert.deepEqual(declarationsOf(css), DECLARATIONS);
    assert.doesNotMatch(files['main.js'], /order:\d/);
  });
}
