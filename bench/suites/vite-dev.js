const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { prepareFluentPage, viteConfig } = require('../apps/fluent-page');

const isStyled = () => {
  const button = globalThis.document.querySelector('.fui-Button');
  return !!button && globalThis.getComputedStyle(button).display.endsWith('flex');
};

/** The browser is open before the clock starts, as a developer's is. */
async function firstPaint(input, pluginsOf) {
  fs.rmSync(path.join(input.folder, 'node_modules'), { recursive: true, force: true });
  const browser = await require('../../test/support/browser').launch();
  const page = await browser.newPage();
  const start = performance.now();
  const server = await (await import('vite')).createServer(viteConfig(input, pluginsOf()));
  try {
    await server.listen();
    await page.goto(server.resolvedUrls.local[0], { waitUntil: 'commit' });
    // Playwright asks in each animation frame.
    await page.waitForFunction(isStyled, null, { timeout: 120_000 });
    const time = (performance.now() - start) / 1000;
    return { time, isInserted: (await page.locator('style[data-make-styles-bucket]').count()) > 0 };
  } finally {
    await browser.close();
    await server.close();
  }
}

const contender = (name, hasBurin) => ({
  name,
  run: input => firstPaint(input, () => (hasBurin ? [require('burin/vite')()] : [])),
  verify: ({ isInserted }) => assert.equal(isInserted, !hasBurin),
  figures: ({ time }) => ({ time }),
  runs: 3,
});

module.exports = {
  title:
    "from the start of Vite's dev server, with no cache of Vite's or burin's, to the first styled paint of examples/fluent-app",
  prepare: prepareFluentPage,
  contenders: [contender('no style tool', false), contender('burin', true)],
};
