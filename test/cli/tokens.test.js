const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const ts = require('typescript');
const { writeFiles: writeAll } = require('../../dist/src/modules/write-files');
const { burin, read, start, succeed } = require('../cli/command');
const { saveFiles } = require('../support/edits');
const { readFiles } = require('../support/project');
const { root, scratch, writeFiles } = require('../support/scratch');

test('help lists the commands and their flags, and --version gives the version', () => {
  assert.match(burin(root, '--help').stdout, /tokens +Turn/);
  assert.match(burin(root, 'tokens --help').stdout, /--theme[^]*--out[^]*--platform.*web[^]*--check/);
  assert.equal(burin(root, '--version').stdout.trim(), require('../../package.json').version);
});

test('a wrong command line exits with 2 and points to the help', () => {
  const folder = scratch({ 'a.json': '{}' });
  for (const line of [
    'nope',
    'tokens --nope',
    'tokens a.json',
    'tokens b.json --out o',
    'tokens b.json --out o --watch',
    'tokens a.json --out o --watch --check',
    'tokens --theme a"]=a.json --out o',
  ]) {
    const { status, stderr } = burin(folder, line);
    assert.equal(status, 2, line);
    assert.match(stderr, /--help/);
  }
});

test('neither a failed --check nor an error touches earlier output', () => {
  const folder = scratch({ 'a.json': '{"a":{"$value":1}}' });
  assert.equal(burin(folder, 'tokens a.json --out o').status, 0);
  const before = readFiles(path.join(folder, 'o'));
  writeFiles(folder, { 'b.json': '{"a":{"$value":2}}', 'c.json': '{"a":{"$value":"{b}"}}' });
  assert.equal(burin(folder, 'tokens b.json --out o --check').status, 1);
  assert.equal(burin(folder, 'tokens c.json --out o').status, 1);
  assert.deepEqual(readFiles(path.join(folder, 'o')), before);
});

test("a file that burin didn't write is never replaced, and neither is the other one", () => {
  for (const name of ['tokens.ts', 'tokens.css']) {
    const folder = scratch({ 'a.json': '{"a":{"$value":1}}', [`o/${name}`]: '/* mine */' });
    for (const flags of ['', ' --check']) {
      const { status, stderr } = burin(folder, `tokens a.json --out o${flags}`);
      assert.equal(status, 1);
      assert.match(stderr, new RegExp(`didn't write o.${name}[^]*--out`));
    }
    assert.deepEqual(readFiles(path.join(folder, 'o')), { [name]: Buffer.from('/* mine */') });
  }
});

test('earlier output is replaced, also with CRLF, a byte-order mark or a comment above its header', () => {
  const header = '/* Written by `burin tokens`. Edit the token files and run it again. */\r\n';
  const folder = scratch({
    'a.json': '{"a":{"$value":1}}',
    'o/tokens.ts': `/* eslint-disable */\n${header}`,
    'o/tokens.css': `\uFEFF${header}`,
  });
  succeed(folder, 'tokens a.json --out o');
  assert.match(read(folder, 'o/tokens.css'), /--a: 1;/);
});

test('--watch follows the token files and the config, and outlives errors', async t => {
  const config = (...files) => `module.exports = ${JSON.stringify({ tokens: { files, out: 'o' } })};`;
  const token = $value => JSON.stringify({ a: { $value } });
  const folder = scratch({ 'burin.config.js': config('a.json'), 'a.json': token(1), 'o/tokens.ts': '' });
  const command = start(t, folder, 'tokens --watch');
  async function gives(value) {
    await command.prints(/Wrote/);
    assert.match(read(folder, 'o/tokens.css'), new RegExp(`--a: ${value};`));
  }
  await command.prints(/didn't write[^]*Watching/);
  fs.rmSync(path.join(folder, 'o/tokens.ts'));
  await gives(1);
  saveFiles(folder, { 'a.json': token('{b}') });
  await command.prints(/refers to `b`/);
  saveFiles(folder, { 'a.json': token(2) });
  await gives(2);
  saveFiles(folder, { 'burin.config.js': 'module.exports = {' });
  await command.prints(/burin.config.js: /);
  saveFiles(folder, { 'burin.config.js': config('a.json', 'later/b.json') });
  await command.prints(/There is no/);
  saveFiles(folder, { 'later/b.json': token(3) });
  await gives(3);
  assert.deepEqual(await command.stop(), [0, null]);
});

test('--watch follows the files deep in a folder, and those that a resolver names', async t => {
  const token = (name, $value) => JSON.stringify({ [name]: { $value } });
  const resolver = JSON.stringify({ resolutionOrder: [{ type: 'set', name: 'b', sources: [{ $ref: 'b.json' }] }] });
  const folder = scratch({ 'in/deep/a.json': token('a', 1), 'resolver.json': resolver, 'b.json': token('b', 1) });
  const command = start(t, folder, 'tokens in resolver.json --out o --watch');
  await command.prints(/Watching/);
  for (const [file, name] of Object.entries({ 'in/deep/a.json': 'a', 'b.json': 'b', 'in/deep/c.json': 'c' })) {
    saveFiles(folder, { [file]: token(name, 2) });
    await command.prints(/Wrote/);
    assert.match(read(folder, 'o/tokens.css'), new RegExp(`--${name}: 2;`));
  }
});

test("when one file can't be written, none is", () => {
  const folder = scratch({ a: 'old', b: '' });
  assert.throws(() => writeAll(new Map(['a', 'b/c'].map(name => [path.join(folder, name), 'new']))));
  assert.deepEqual(fs.readdirSync(folder), ['a', 'b']);
  assert.equal(fs.readFileSync(path.join(folder, 'a'), 'utf8'), 'old');
});

test("the example's generated files are up to date", () => {
  const { status, stderr } = burin(path.join(root, 'examples/design-system/ui'), 'tokens --check');
  assert.equal(status, 0, stderr);
});

test("themes fit FluentProvider's theme prop, whether or not they use Fluent's names", () => {
  const folder = scratch({
    'a.json': JSON.stringify({ 1: { $value: `"it's \\" \${}"` } }),
    'b.json': JSON.stringify({ fontWeightBold: { $value: 700 }, lineHeightBase300: { $value: 1.4 } }),
    'use.ts': `import type { FluentProviderProps } from '@fluentui/react-provider';
      import * as a from './a/tokens';
      import * as b from './b/tokens';
      export const themes: FluentProviderProps['theme'][] = [a.themes.default, b.themes.default];
      // @ts-expect-error
      a.tokens.missing;`,
  });
  for (const name of ['a', 'b']) assert.equal(burin(folder, `tokens ${name}.json --out ${name}`).stderr, '');
  const options = { strict: true, skipLibCheck: true, types: [], module: ts.ModuleKind.Preserve };
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([path.join(folder, 'use.ts')], options));
  assert.deepEqual(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    [],
  );
});
