const assert = require('node:assert/strict');
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const { root } = require('../support/scratch');

const BIN = path.join(root, 'dist/cli/index.js');

/** Runs the command to its end. `line` is split at spaces. */
const burin = (cwd, line, env) =>
  spawnSync(process.execPath, [BIN, ...line.split(' ')], {
    cwd,
    env: { ...process.env, NODE_ENV: undefined, ...env },
    encoding: 'utf8',
    timeout: 120_000,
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
  const child = spawn(process.execPath, [BIN, ...line.split(' ')], { cwd });
  const exit = once(child, 'exit');
  t.after(() => child.kill('SIGKILL'));
  let unread = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', data => (unread += data));
  return {
    /** Waits until the command prints a match, and consumes its output that far. */
    async prints(pattern) {
      for (const deadline = Date.now() + 20_000; !pattern.test(unread) && Date.now() < deadline;) await setTimeout(10);
      assert.match(unread, pattern);
      const match = pattern.exec(unread);
      unread = unread.slice(match.index + match[0].length);
    },
    stop: () => (child.kill('SIGINT'), exit),
  };
}

module.exports = { BIN, burin, read, start, succeed };
