const { test } = require('node:test');
const { applyEdit, readCases } = require('../support/cases');
const { assertResult } = require('../support/expectations');
const { build, rebuild, VERSIONS } = require('../support/vite');

for (const { name, files, expected } of readCases()) {
  if (expected.hosts && !expected.hosts.includes('loader')) continue;
  for (const version of VERSIONS) {
    test(`${version}, ${name}: ${expected.note}`, { timeout: 120_000 }, async () => {
      const settings = { ...expected, version };
      if (!expected.then) return assertResult(await build(files, settings), expected);
      const [before, after] = await rebuild(files, settings, folder => applyEdit(folder, expected.then));
      assertResult(before, expected);
      assertResult(after, expected.then);
    });
  }
}
