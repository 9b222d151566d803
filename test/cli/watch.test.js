const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { saveFiles } = require('../support/edits');
const { onDisk, readFiles, styleFile } = require('../support/project');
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
  saveFiles(folder, { 'theme/colors.js': "export const color = 'blue';" });
  await command.prints(/Compiled 1 style call in 1 file, copied 0/);
  assert.match(read(folder, 'dist/a.css'), /color:blue[^]*fill:tan/);

  saveFiles(folder, { 'theme/colors.js': "export { color } from '../later/on/color';" });
  await command.prints(/Found 1 error/);
  assert.match(read(folder, 'dist/a.css'), /color:blue/);
  saveFiles(folder, { 'later/on/color.ts': "export const color = 'green';" });
  await command.prints(DONE);
  assert.match(read(folder, 'dist/a.css'), /color:green/);
  assert.deepEqual(await command.stop(), [0, null]);
});

/** A config that holds the watcher back between builds until it gets SIGUSR2, so that no build sees half of a change. */
const STEPWISE = `const { Watcher } = require(${JSON.stringify(require.resolve('../../dist/src/cli/build/watcher.js'))});
  const { changed } = Watcher.prototype;
  Watcher.prototype.changed = async function () {
    await new Promise(resolve => (process.once('SIGUSR2', resolve), console.log('Paused')));
    return changed.call(this);
  };
  module.exports = {};`;

test('the output follows files that are made, renamed and deleted', async t => {
  const folder = onDisk({ 'src/a.js': styleFile("color: 'red'"), 'dist/mine.txt': '', 'burin.config.cjs': STEPWISE });
  const at = name => path.join(folder, name);
  const command = start(t, folder, WATCH);
  await command.prints(/Paused/);
  /** Gives what the command prints for a change. */
  async function after(change) {
    change();
    command.signal('SIGUSR2');
    return (await command.prints(/Paused/)).before;
  }

  for (const [change, names] of [
    [() => saveFiles(folder, { 'src/new/b.js': styleFile("color: 'tan'") }), ['a.js', 'new/b.js']],
    [() => fs.renameSync(at('src/new'), at('src/moved')), ['a.js', 'moved/b.js']],
    [() => fs.renameSync(at('src/a.js'), at('src/moved/c.js')), ['moved/b.js', 'moved/c.js']],
    [() => (fs.rmSync(at('src/moved'), { recursive: true }), saveFiles(folder, { 'src/moved': '' })), ['moved']],
  ]) {
    assert.match(await after(change), DONE);
    assert.deepEqual(Object.keys(readFiles(at('dist'))), ['a.css', 'mine.txt', ...names].sort());
  }
  assert.equal(read(folder, 'dist/a.css'), '');

  assert.match(await after(() => fs.renameSync(at('src'), at('away'))), /ENOENT/);
  assert.match(await after(() => saveFiles(folder, { 'src/a.js': styleFile("color: 'blue'") })), DONE);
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
      saveFiles(folder, { [name]: `${prefix} { define: { BRAND: '${color}' } };` });
      await command.prints(DONE);
      assert.ok(read(folder, 'dist/a.css').includes(`color:${color}`));
      saveFiles(folder, { [name]: `${prefix} { nope: 1 };` });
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
  saveFiles(folder, { 'brand.json': '{' });
  await command.prints(/burin\.config\.js: /);
  saveFiles(folder, { 'brand.json': '{ "BRAND": "blue" }' });
  await command.prints(DONE);
  assert.match(read(folder, 'dist/a.css'), /color:blue/);
});
