const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { BIN } = require('../../test/support/command');
const { onDisk } = require('../../test/support/project');
const { writeFiles } = require('../../test/support/scratch');
const { INPUTS, LARGE, SMALL } = require('../apps/growth');

/** Runs the command so that it ends by printing its own peak memory. */
const MEASURED = "process.on('exit', () => console.log(process.resourceUsage().maxRSS)); require(process.argv[1]);";

const variants = Object.entries(INPUTS).flatMap(([kind, input]) =>
  [SMALL, LARGE].map(count => ({ ...input, name: `${kind}, ${count}`, count })),
);

module.exports = {
  title: `the command on one file with ${SMALL} and with ${LARGE} of a thing, with source maps`,
  prepare: () =>
    Object.fromEntries(
      variants.map(({ name, files, stale, count }) => [name, onDisk({ ...files(count), ...stale?.(count) })]),
    ),
  contenders: variants.map(({ name, command, sheet, stale, count }) => ({
    name,
    runs: 3,
    isBaseline: count === SMALL,
    run: folders =>
      spawnSync(process.execPath, ['-e', MEASURED, BIN, ...command.split(' ')], {
        cwd: folders[name],
        encoding: 'utf8',
        maxBuffer: Infinity,
      }),
    verify({ status, stderr }, folders) {
      assert.equal(status, 0, stderr);
      assert.equal(fs.readFileSync(path.join(folders[name], sheet), 'utf8').match(/--item/g).length, count);
      assert.ok(!fs.existsSync(path.join(folders[name], 'out/old')));
      // For the next run.
      writeFiles(folders[name], stale?.(count) ?? {});
    },
    figures: ({ stdout }) => ({ memory: stdout.trim().split('\n').at(-1) / 1024 }),
  })),
};
