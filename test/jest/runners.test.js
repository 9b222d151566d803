const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { describe, it } = require('node:test');
const { promisify } = require('node:util');
const { EVENT_LIMIT, RUN_LIMIT } = require('../support/patience');
const { root, scratch, writeFiles } = require('../support/scratch.js');

const fixtures = path.join(root, 'fixtures/jest');
const manual = fs.readFileSync(path.join(root, 'docs/testing.md'), 'utf8');
const examples = Object.fromEntries(
  [...manual.matchAll(/```js\n\/\/ (\S+)\n([^]*?)```/g)].map(match => match.slice(1)),
);

/** The manual's configs and tests, and the fixtures, in a project that has burin as an installed package. */
function project() {
  // Vitest looks for a serializer from the project's parent first, which must not be this package.
  const folder = path.join(scratch({ 'package.json': '{}' }), 'app');
  writeFiles(folder, { ...examples, 'package.json': '{}' });
  fs.cpSync(fixtures, folder, { recursive: true });
  for (const name of ['package.json', 'dist/src', 'dist/esm']) {
    fs.cpSync(path.join(root, name), path.join(folder, 'node_modules/burin', name), { recursive: true });
  }
  return folder;
}

async function run(folder, bin, ...args) {
  const options = { cwd: folder, env: { ...process.env, NODE_ENV: 'test' }, timeout: RUN_LIMIT };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [path.join(root, 'node_modules', bin), ...args],
    options,
  );
  const { numPassedTests, numTotalTests } = JSON.parse(stdout);
  assert.deepEqual([numPassedTests, numTotalTests], [15, 15]);
}

function snapshots(folder, file) {
  const exports = {};
  new Function('exports', fs.readFileSync(path.join(folder, '__snapshots__', file), 'utf8'))(exports);
  return exports;
}

describe('the fixtures and the examples of the manual', { concurrency: true }, () => {
  it('match their snapshots under Jest', () =>
    run(project(), 'jest/bin/jest.js', '--ci', '--json', '--runInBand', `--testTimeout=${EVENT_LIMIT}`));

  it('give the same snapshots under Vitest', async () => {
    const folder = project();
    const files = fs.readdirSync(path.join(folder, '__snapshots__'));
    fs.rmSync(path.join(folder, '__snapshots__'), { recursive: true });
    // Vitest words the header of a snapshot file differently, so it writes its own. Inline snapshots must stay.
    await run(folder, 'vitest/vitest.mjs', 'run', '--update', '--reporter=json', `--testTimeout=${EVENT_LIMIT}`);
    assert.notEqual(files.length, 0);
    for (const file of files) assert.deepEqual(snapshots(folder, file), snapshots(fixtures, file));
    for (const name in examples) assert.equal(fs.readFileSync(path.join(folder, name), 'utf8'), examples[name]);
  });
});
