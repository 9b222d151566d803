const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { link } = require('../../examples/monorepo/link');
const { RUN_LIMIT } = require('../support/patience');
const { root } = require('../support/scratch');

// Outside the checkout, since Turborepo asks git for a package's files, and git ignores the scratch folder.
const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'burin-monorepo-')));
process.on('exit', () => fs.rmSync(base, { recursive: true, force: true }));
fs.symlinkSync(path.join(root, 'node_modules'), path.join(base, 'node_modules'), 'junction');

const GENERATED = /^(node_modules|dist|\.turbo)$/;

/** A copy of examples/monorepo, as one machine would check it out at `place`. */
function checkOut(place) {
  const folder = path.join(base, place);
  const filter = file => !GENERATED.test(path.basename(file));
  fs.cpSync(path.join(root, 'examples/monorepo'), folder, { recursive: true, filter });
  link(folder, root);
  return folder;
}

/** Builds a package and those that it needs. Gives `{ package: 'HIT' | 'MISS' }`. */
function build(folder, name, { cache, env } = {}) {
  const cacheFolder = cache ? path.join(base, cache) : fs.mkdtempSync(path.join(base, 'cache-'));
  const flags = [`--filter=${name}`, `--cache-dir=${cacheFolder}`, '--cache=local:rw', '--summarize'];
  const quiet = { TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1', TURBO_DAEMON: 'false' };
  const runs = path.join(folder, '.turbo/runs');
  fs.rmSync(runs, { recursive: true, force: true });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [require.resolve('turbo/bin/turbo'), 'run', 'build', ...flags],
    { cwd: folder, env: { ...process.env, ...quiet, ...env }, encoding: 'utf8', timeout: RUN_LIMIT },
  );
  assert.equal(status, 0, stdout + stderr);
  const { tasks } = JSON.parse(fs.readFileSync(path.join(runs, fs.readdirSync(runs)[0]), 'utf8'));
  return Object.fromEntries(tasks.map(task => [task.package, task.cache.status]));
}

module.exports = { build, checkOut };
