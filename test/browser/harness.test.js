const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { findChromium, launch, open } = require('../support/browser');
const { computedStyles, styleDifferences } = require('../support/computed-styles');
const { scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');

test('CHROME_PATH comes before a Chromium on PATH', async () => {
  const PATH = scratch({ chromium: '' });
  assert.equal(await findChromium({ PATH }), path.join(PATH, 'chromium'));
  assert.equal(await findChromium({ PATH, CHROME_PATH: 'chosen' }), 'chosen');
});

test('the comparison names differences in elements, pseudo-elements and custom properties', async t => {
  const html = css => `<!doctype html><style>${css}</style><p data-testid="text"></p>`;
  const server = await serve({
    'a.html': html('p { z-index: 1; --x: 1 } p::before { content: ""; order: 1 } p::after { content: "" }'),
    'b.html': html('p { z-index: 2; --x: 2 } p::before { content: ""; order: 2 }'),
  });
  t.after(server.close);
  const browser = await launch();
  t.after(() => browser.close());
  const stylesOf = async name => computedStyles(await open(browser, server.url + name));
  assert.deepEqual(styleDifferences(await stylesOf('a.html'), await stylesOf('b.html')), [
    '0.0.0 <p> text has z-index: 1; expected 2',
    '0.0.0 <p> text has --x: 1; expected 2',
    '0.0.0 <p> text::before has order: 1; expected 2',
    '0.0.0 <p> text::after is unexpected',
  ]);
});
