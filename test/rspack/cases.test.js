const { test } = require('node:test');
const { applyEdit, readCases } = require('../support/cases');
const { assertResult } = require('../support/expectations');
const { build, rebuild } = require('../support/webpack');

for (const { name, files, expected } of readCases()) {
  if (expected.hosts?.includes('loader') === false) continue;
  const settings = { ...expected, bundler: 'rspack' };
  test(`${name}: ${expected.note}`, { timeout: 120_000 }, async () => {
    if (!expected.then) return assertResult(await build(files, settings), expected);
    const [before, after] = await rebuild(files, settings, folder => applyEdit(folder, expected.then));
    assertResult(before, expected);
    assertResult(after, expected.then);
  });
}
