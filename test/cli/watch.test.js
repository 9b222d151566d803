const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { isDeepStrictEqual } = require('node:util');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { writeFiles } = require('../support/scratch');
const { read, start } = require('./command');

const WATCH = 'build src --out dist --css dist/a.css --no-source-maps --watch';
const DONE = /Stylesheet/;

test('a change to a dependency outside the folder recompiles what it affects, also after an error', async t => {
  const folder = onDisk({
    'src/a.js': styleFile('color', "import { color } from '../theme';"),
    'src/b.js': styleFile("fill: 'tan'"),
    'theme/index.js': "export * from './colors';",
    'theme/colors.js': "export const color = 'red';",
  });
  const command = start(t, folder, WATCH);
  await command.prints(/Watching/);
  writeFiles(folder, { 'theme/colors.js': "export const color = 'blue';" });
  await command.prints(/Compiled 1 style call in 1 file, copied 0/);
  assert.match(read(folder, 'dist/a.css'), /color:blue[^]*fill:tan/);

  writeFiles(folder, { 'theme/colors.js': "export { color } from '../later/on/color';" });
  await command.prints(/Found 1 error/);
  assert.match(read(folder, 'dist/a.css'), /color:blue/);
  writeFiles(folder, { 'later/on/color.ts': "export const color = 'green';" });
  await command.prints(DONE);
  assert.match(read(folder, 'dist/a.css'), /color:green/);
  assert.deepEqual(await command.stop(), [0, null]);
});

test('the output follows files that are made, renamed and deleted', async t => {
  const folder = onDisk({ 'src/a.js': styleFile("color: 'red'"), 'dist/mine.txt': '' });
  const at = name => path.join(folder, name);
  const command = start(t, folder, WATCH);
  await command.prints(/Watching/);
  for (const [change, names] of [
    [() => writeFiles(folder, { 'src/new/b.js': styleFile("color: 'tan'") }), ['a.js', 'new/b.js']],
    [() => fs.renameSync(at('src/new'), at('src/moved')), ['a.js', 'moved/b.js']],
    [() => fs.renameSync(at('src/a.js'), at('src/moved/c.js')), ['moved/b.js', 'moved/c.js']],
    [() => (fs.rmSync(at('src/moved'), { recursive: true }), writeFiles(folder, { 'src/moved': '' })), ['moved']],
  ]) {
    change();
    // A build that was under way may have seen half of the change, and another follows it. A wrong output times out.
    do await command.prints(DONE);
    while (!isDeepStrictEqual(Object.keys(readFiles(at('dist'))), ['a.css', 'mine.txt', ...names].sort()));
  }
  assert.equal(read(folder, 'dist/a.css'), '');

  fs.renameSync(at('src'), at('away'));
  await command.prints(/ENOENT/);
  writeFiles(folder, { 'src/a.js': styleFile("color: 'blue'") });
  await command.prints(DONE);
  assert.match(read(folder, 'dist/a.css'), /color:blue/);
});

for (const [name, prefix] of [
  ['burin.config.js', 'module.exports ='],
  ['burin.config.mjs', 'export default'],
]) {
  test(`${name} is followed as it is made, broken and mended`, async t => {
    const folder = onDisk({ 'src/a.js': styleFile('color: BRAND') });
    const command = start(t, folder, `${WATCH} --on-unknown error`);
    await command.prints(/Found 1 error/);
    for (const color of ['red', 'blue']) {
      writeFiles(folder, { [name]: `${prefix} { define: { BRAND: '${color}' } };` });
      await command.prints(DONE);
      assert.ok(read(folder, 'dist/a.css').includes(`color:${color}`));
      writeFiles(folder, { [name]: `${prefix} { nope: 1 };` });
      await command.prints(/unknown option `nope`/);
    }
  });
}

test('a file that the config requires is followed', async t => {
  const folder = onDisk({
    'src/a.js': styleFile('color: BRAND'),
    'burin.config.js': "module.exports = { define: require('./brand.json') };",
    'brand.json': '{ "BRAND": "red" }',
  });
  const command = start(t, folder, WATCH);
  await command.prints(/Watching/);
  writeFiles(folder, { 'brand.json': '{' });
  await command.prints(/burin\.config\.js: /);
  writeFiles(folder, { 'brand.json': '{ "BRAND": "blue" }' });
  await command.prints(DONE);
  assert.match(read(folder, 'dist/a.css'), /color:blue/);
});
