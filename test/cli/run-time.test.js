const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const { saveFiles } = require('../support/edits');
const { onDisk, styleFile } = require('../support/project');
const { burin, read, start, succeed } = require('./command');

const LEFT = `'use client';
import { makeStyles } from '@griffel/core';
// burin-ignore
export const late = makeStyles({ root: { background: 'red' } });
export const marker = 1;
`;
const CONFLICTING = styleFile(`backgroundImage: 'url(./dot.svg), url("data:,a")', order: 7`);
const BUILD = 'build src --out out --css out/css/styles.css';

test("with --css, a run-time call's renderer gets the rules that must beat it, with URLs that hold on any page", () => {
  const folder = onDisk({
    'src/deep/left.mjs': LEFT,
    'src/typed.ts': LEFT,
    'src/conflicting.mjs': CONFLICTING,
    'src/dot.svg': '',
  });
  assert.match(succeed(folder, BUILD), /^Compiled 1 style call in 3 files, left 2 for run time, copied 1 other/);
  const script = `import { late } from './out/deep/left.mjs';
    late({ dir: 'ltr', renderer: { id: 'a', insertCSSRules: rules => console.log(JSON.stringify(rules)) } });`;
  const inserted = `${execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: folder })}`;
  assert.ok(inserted.includes(`url(${pathToFileURL(path.join(folder, 'out/dot.svg'))})`), inserted);
  assert.match(inserted, /background:red/);
  assert.doesNotMatch(inserted, /order:7/);
  assert.doesNotMatch(read(folder, 'out/conflicting.mjs'), /__burin/);
  assert.match(read(folder, 'out/typed.ts'), /^\/\/ @ts-nocheck\n'use client';/);

  for (const name of ['out/deep/left.mjs', 'out/typed.ts']) {
    const lines = read(folder, name).split('\n');
    const line = lines.findIndex(text => text.includes('marker')) + 1;
    const original = originalPositionFor(new TraceMap(read(folder, `${name}.map`)), { line, column: 13 });
    assert.deepEqual([original.line, original.column], [5, 13]);
  }
});

test('in watch mode, the script follows a change to another file', async t => {
  const folder = onDisk({ 'src/left.mjs': LEFT, 'src/conflicting.mjs': styleFile("backgroundColor: 'tan'") });
  const command = start(t, folder, `${BUILD} --watch`);
  await command.prints(/left 1 for run time.*up to date/);
  saveFiles(folder, { 'src/conflicting.mjs': styleFile("backgroundColor: 'plum'") });
  await command.prints(/Compiled 1 style call in 1 file, copied 0/);
  assert.deepEqual(read(folder, 'out/left.mjs').match(/background-color:\w+/g), ['background-color:plum']);
});

test("a CommonJS file can't find the image of such a rule, and says so", () => {
  const left = "const { makeStyles } = require('@griffel/core');\nmakeStyles({ root: { background: window.name } });";
  const { status, stderr } = burin(
    onDisk({ 'src/left.cjs': left, 'src/conflicting.mjs': CONFLICTING, 'src/dot.svg': '' }),
    BUILD,
  );
  assert.equal(status, 0);
  assert.match(stderr, /src\/left\.cjs inserts a rule with url\(\.\.\/dot\.svg\)/);
});
