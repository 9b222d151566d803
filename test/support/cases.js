const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { uncompiledCalls } = require('./calls');
const { edit } = require('./edits');
const { assertResult, holds, listed } = require('./expectations');
const { HOSTS } = require('./hosts');
const { RUN_LIMIT } = require('./patience');
const { readFiles, styleFile } = require('./project');
const { root } = require('./scratch');

const cases = path.join(root, 'fixtures/cases');

const OUTPUT_CHECKS = 'declarations contains absent order notInSameFile leftCalls'.split(' ');
const CHECKS = [...OUTPUT_CHECKS, 'error', 'warning', 'noWarning', 'notRead'];
const HOST_SETTINGS = 'hosts resolve define stripCssComments warningIn then'.split(' ');
const SETTINGS = ['note', 'options', 'extract', 'hostIndependent', ...HOST_SETTINGS];

/** A misspelt name would check nothing, and pass. */
function checkKeys(expected, files) {
  const only = (known, names, what) => {
    for (const name of names) assert.ok(known.includes(name), `The case names an unknown ${what}: ${name}`);
  };
  only([...CHECKS, ...SETTINGS], Object.keys(expected), 'key');
  only([...CHECKS, 'file', 'replace'], Object.keys(expected.then ?? {}), 'key');
  only(
    Object.entries(HOSTS).flatMap(([name, { kind }]) => [name, kind]),
    listed(expected.hosts),
    'host',
  );
  only(Object.keys(HOSTS), Object.keys(expected.warningIn ?? {}), 'host');
  only(Object.keys(files), [expected.notRead, expected.then?.notRead].flatMap(listed), 'file');
  for (const step of [expected, expected.then].filter(Boolean)) {
    const checks = CHECKS.filter(key => listed(step[key]).length > 0);
    assert.notEqual(checks.length, 0, 'The case expects nothing.');
    const ignored = step.error ? checks.filter(key => OUTPUT_CHECKS.includes(key)) : [];
    assert.deepEqual(ignored, [], `A build that fails has no output to check for: ${ignored}`);
  }
  for (const key of expected.hostIndependent ? HOST_SETTINGS : []) {
    assert.ok(!(key in expected), `A case with \`${key}\` depends on its host. Remove \`hostIndependent\`.`);
  }
}

function readCase(name) {
  const { 'expect.json': expectation, ...files } = readFiles(path.join(cases, name));
  const installed = Object.entries(files).map(([file, text]) => [file.replace(/^packages\//, 'node_modules/'), text]);
  return { name, files: Object.fromEntries(installed), expected: JSON.parse(expectation) };
}

/** The folders of fixtures/cases, each as a project's files and what is expected of it. */
const readCases = () =>
  fs.readdirSync(cases, { withFileTypes: true }).flatMap(entry => (entry.isDirectory() ? readCase(entry.name) : []));

const applyEdit = (folder, { file, replace }) => edit(folder, file, ...replace);

/** An output of several scripts is not run, so its calls are found in its text. */
const runtimeCallsIn = files =>
  Object.keys(files).flatMap(name => (name.endsWith('.js') ? uncompiledCalls(files[name]).map(call => call.name) : []));

function assertCase(result, expected, host) {
  assertResult(result.wasRun === false ? { ...result, leftCalls: runtimeCallsIn(result.files) } : result, expected);
  const unexpected = result.warnings.filter(message => !expected.warning || !holds(message, expected.warning));
  assert.deepEqual(unexpected, [], `Unexpected warnings:\n${unexpected.join('\n\n')}`);
  for (const file of host.listsReads ? listed(expected.notRead) : []) {
    assert.ok(!result.read.includes(file), `The entry's styles depend on ${file}.`);
  }
}

/** burin meets a file as Babel's tree or as text. These are the cheapest hosts of each sort. */
const REPRESENTATIVE_HOSTS = ['preset', 'webpack'];

function appliesTo({ kind, lacks = [] }, name, expected) {
  if (expected.hostIndependent && !REPRESENTATIVE_HOSTS.includes(name)) return false;
  return (expected.hosts?.some(item => item === kind || item === name) ?? true) && !lacks.some(key => expected[key]);
}

/** The checkout is no installed package, so a bundler must be told where `burin` is. */
function withBurin(settings, files) {
  if (!Object.values(files).some(text => /['"]burin['"/]/.test(text))) return settings;
  const own = Object.fromEntries(['burin/react', 'burin'].map(name => [name, require.resolve(name)]));
  return { ...settings, resolve: { ...settings.resolve, alias: { ...own, ...settings.resolve?.alias } } };
}

/** The arguments of `test` for each case that applies to one of the hosts in hosts.js. */
function* caseTests(hostName) {
  const host = HOSTS[hostName];
  const applying = readCases().filter(({ expected }) => appliesTo(host, hostName, expected));
  assert.notEqual(applying.length, 0);
  for (const { name, files, expected: common } of applying) {
    const expected = withBurin({ ...common, warning: common.warningIn?.[hostName] ?? common.warning }, files);
    yield [
      `${hostName}, ${name}: ${expected.note}`,
      { timeout: RUN_LIMIT },
      async () => {
        checkKeys(common, files);
        if (!expected.then) return assertCase(await host.build(files, expected), expected, host);
        const [before, after] = await host.rebuild(files, expected, folder => applyEdit(folder, expected.then));
        assertCase(before, expected, host);
        assertCase(after, expected.then, host);
      },
    ];
  }
  if (host.listsReads) {
    yield [
      `${hostName} lists the files that a style reads, and not the others that are imported`,
      async () => {
        const { read } = await host.build({
          'entry.js': styleFile('color', "import { color } from './ink'; export { other } from './other';"),
          'ink.js': "export const color = 'red';",
          'other.js': 'export const other = 1;',
        });
        assert.deepEqual(
          ['ink.js', 'other.js'].filter(file => read.includes(file)),
          ['ink.js'],
        );
      },
    ];
  }
}

module.exports = { appliesTo, applyEdit, assertCase, caseTests, checkKeys, readCases };
