const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { BIN, startCommand } = require('../support/command');
const { RUN_LIMIT } = require('../support/patience');

/** Runs the command to its end. `line` is split at spaces. */
const burin = (cwd, line, env) =>
  spawnSync(process.execPath, [BIN, ...line.split(' ')], {
    cwd,
    env: { ...process.env, NODE_ENV: undefined, ...env },
    encoding: 'utf8',
    timeout: RUN_LIMIT,
  });

/** The same, for a run that must succeed with no warning. Gives what it printed. */
function succeed(cwd, line, env) {
  const { status, stdout, stderr } = burin(cwd, line, env);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return stdout;
}

const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

/** Starts a command that lasts until `stop()`, or the end of the test. */
function start(t, cwd, line) {
  const { readUntil, stop } = startCommand(cwd, line.split(' '));
  t.after(() => stop('SIGKILL'));
  return { prints: readUntil, signal: name => void stop(name), stop: () => stop('SIGINT') };
}

module.exports = { BIN, burin, read, start, succeed };
