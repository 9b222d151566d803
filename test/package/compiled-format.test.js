const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { declarationsOf, extract } = require('../extraction/extract');
const { root, scratch } = require('../support/scratch');

const folder = path.join(root, 'fixtures/compiled');

/** What version 1 of the format holds, in the order of the cascade. */
const DECLARATIONS = `padding-left:7px padding-right:7px order:8 padding:1px margin-left:2px margin-right:2px
  animation-name:f1h4dqp3 order:10 color:red order:9 opacity:0.5 order:4 order:6`.split(/\s+/);

for (const name of ['v1.mjs']) {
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

// Version 2 adds the functions that have no hook, and changes nothing else.
const V2 = path.join(folder, 'v2.mjs');

test("a library compiled to v2.mjs runs on today's runtime", async () => {
  const { createDOMRenderer, mergeClasses } = await import('burin');
  const { renderToStyleElements } = await import('burin/react');
  const { classes, badge, gap, fade } = await import(pathToFileURL(V2));
  const css = renderToStyleElements(createDOMRenderer())
    .map(({ props }) => props.dangerouslySetInnerHTML.__html)
    .join('');
  const names = mergeClasses(classes.root, badge({ size: 'large', loud: true })).split(' ');
  const applied = names.flatMap(name => new RegExp(`\\.${name}\\{(.*?);`).exec(css)?.[1] ?? []);
  assert.deepEqual(applied.sort(), [`animation-name:${fade}`, 'order:3', 'padding:2px', `row-gap:${gap}`]);
  assert.match(css, new RegExp(`@property ${gap.slice(4, -1)}[^]*@keyframes ${fade}`));
});

test('a library compiled to v2.mjs is extracted whole', async () => {
  const project = scratch({ 'package.json': '{}', 'entry.mjs': fs.readFileSync(V2) });
  const { css, files } = await extract(project, { config: { externals: { burin: 'commonjs burin' } } });
  for (const part of ['order:1', 'order:2', 'order:3', 'padding-inline:1px', '@property', '@keyframes'])
    assert.ok(css.includes(part) && !files['main.js'].includes(part), part);
});
