const { test } = require('node:test');
const { applyEdit, readCases } = require('../support/cases');
const { assertResult } = require('../support/expectations');
const hosts = require('../support/hosts');

function hostsFor(expected) {
  return expected.hosts ?? (expected.resolve || expected.define || expected.extract ? ['loader'] : Object.keys(hosts));
}

for (const { name, files, expected } of readCases()) {
  for (const host of hostsFor(expected)) {
    test(`${host}, ${name}: ${expected.note}`, { timeout: 120_000 }, async () => {
      if (!expected.then) return assertResult(await hosts[host].build(files, expected), expected);
      const [before, after] = await hosts[host].rebuild(files, expected, folder => applyEdit(folder, expected.then));
      assertResult(before, expected);
      assertResult(after, expected.then);
    });
  }
}
