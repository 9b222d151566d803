const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { startCommand } = require('../support/command');
const { EVENT_LIMIT } = require('../support/patience');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { burin } = require('./command');

const STUCK = "function stuck() { writeSync(1, 'stuck'); for (;;); }";
const STYLE = { 'src/a.js': styleFile('color: stuck()', `import { writeSync } from 'node:fs'; ${STUCK}`) };
const CONFIG = { 'src/a.js': '', 'burin.config.cjs': `const { writeSync } = require('node:fs'); ${STUCK} stuck();` };

for (const [line, place, files, signal, status] of [
  ['build src --out dist', 'style', STYLE, 'SIGINT', [130, null]],
  ['build src --out dist', 'style', STYLE, 'SIGTERM', [null, 'SIGTERM']],
  ['build src --out dist --watch', 'style', STYLE, 'SIGINT', [0, null]],
  ['build src --out dist --watch', 'config', CONFIG, 'SIGINT', [null, 'SIGINT']],
  ['check src', 'style', STYLE, 'SIGINT', [null, 'SIGINT']],
  ['explain src/a.js', 'style', STYLE, 'SIGINT', [null, 'SIGINT']],
]) {
  // The limit of the evaluation is far beyond that of the test.
  test(`${signal} ends \`${line}\` in a ${place} that never returns`, { timeout: EVENT_LIMIT }, async t => {
    const folder = onDisk(files);
    const { readUntil, stop } = startCommand(folder, [...line.split(' '), '--evaluation-timeout', '10000000']);
    t.after(() => stop('SIGKILL'));
    await readUntil(/stuck$/);
    assert.deepEqual(await stop(signal), status);
    assert.ok(!fs.existsSync(path.join(folder, 'dist')));
  });
}

test('a signal that comes while files are written waits for the last of them', () => {
  const folder = onDisk({
    'src/a.js': '',
    'src/b.js': '',
    'burin.config.cjs': `const fs = require('node:fs');
      const { renameSync } = fs;
      fs.renameSync = (...names) => (process.kill(process.pid, 'SIGINT'), console.log('Signalled'), renameSync(...names));
      module.exports = {};`,
  });
  assert.match(burin(folder, 'build src --out dist').stdout, /^Signalled\nSignalled\n/);
  assert.deepEqual(Object.keys(readFiles(path.join(folder, 'dist'))), ['a.js', 'b.js']);
});
