const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { appFrom, BUNDLERS, installBurin } = require('./app');
const { assertImage, serveBuild, styleOf } = require('./site');

/** Laid out as pnpm does it: each package has links to its own dependencies alone. */
function workspace() {
  const folder = appFrom('fixtures/next/workspace');
  const stored = 'node_modules/.pnpm/burin@0.1.0_react@19/node_modules/burin';
  fs.rmSync(path.join(folder, 'node_modules'), { recursive: true });
  installBurin(path.join(folder, stored));
  for (const [link, target] of Object.entries({
    'apps/web/node_modules/burin': stored,
    'apps/web/node_modules/@acme/ui': 'libraries/ui',
    'libraries/ui/node_modules/burin': stored,
  })) {
    const from = path.dirname(path.join(folder, link));
    fs.mkdirSync(from, { recursive: true });
    fs.symlinkSync(path.relative(from, path.join(folder, target)), path.join(folder, link), 'junction');
  }
  return path.join(folder, 'apps/web');
}

for (const bundler of BUNDLERS) {
  describe(`withBurin under ${bundler}, in a pnpm workspace`, () => {
    const site = serveBuild(bundler, workspace);

    test('a package in `transpilePackages` is styled with JavaScript off', async () => {
      const page = await site.openWithoutScripts('');
      assert.equal(await styleOf(page, 'h1', 'color'), 'rgb(0, 90, 120)');
      await assertImage(page, 'h1');
    });
  });
}
