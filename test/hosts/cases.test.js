const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { assertResult } = require('../support/expectations');
const hosts = require('../support/hosts');
const { readFiles } = require('../support/project');
const { root } = require('../support/scratch');

const cases = path.join(root, 'fixtures/cases');

function readCase(name) {
  const { 'expect.json': expectation, ...files } = readFiles(path.join(cases, name));
  const installed = Object.entries(files).map(([file, text]) => [file.replace(/^packages\//, 'node_modules/'), text]);
  return { files: Object.fromEntries(installed), expected: JSON.parse(expectation) };
}

function hostsFor(expected) {
  return expected.hosts ?? (expected.resolve || expected.define || expected.extract ? ['loader'] : Object.keys(hosts));
}

function applyEdit(folder, { file, replace }) {
  const target = path.join(folder, file);
  fs.writeFileSync(target, fs.readFileSync(target, 'utf8').replace(...replace));
}

for (const entry of fs.readdirSync(cases, { withFileTypes: true })) {
  if (!entry.isDirectory()) continue;
  const { files, expected } = readCase(entry.name);
  for (const name of hostsFor(expected)) {
    test(`${name}, ${entry.name}: ${expected.note}`, { timeout: 120_000 }, async () => {
      if (!expected.then) return assertResult(await hosts[name].build(files, expected), expected);
      const [before, after] = await hosts[name].rebuild(files, expected, folder => applyEdit(folder, expected.then));
      assertResult(before, expected);
      assertResult(after, expected.then);
    });
  }
}
