const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { scratch } = require('../support/scratch');

const SCRIPT = require.resolve('../../scripts/chromium');
const DOWNLOAD = 'playwright-core install --no-shell chromium';
const APT = ['apt-get update', 'apt-get install --yes --no-install-recommends chromium'];

const downloads = status => `
  file=$("${process.execPath}" -p "require('playwright-core').chromium.executablePath()")
  /bin/mkdir -p "\${file%/*}"; printf '#!/bin/sh\\nexit ${status}' > "$file"; /bin/chmod +x "$file"`;

const MACHINE = {
  'playwright-core': 'exit 1',
  id: 'echo 0',
  'apt-get': 'if [ "$1" = install ]; then : > "$HOME/chromium"; fi',
  sudo: 'exit 1',
};

/** Runs the script with only stand-ins on PATH. `ran` lists the calls that would have changed the machine. */
function setUp(commands, env) {
  const HOME = scratch({ log: '' });
  for (const [name, body] of Object.entries({ ...MACHINE, ...commands })) {
    fs.writeFileSync(path.join(HOME, name), `#!/bin/sh\necho "${name} $*" >> "$HOME/log"\n${body}\n`, { mode: 0o755 });
  }
  const { status, stderr } = spawnSync(process.execPath, [SCRIPT], {
    cwd: __dirname,
    env: { HOME, PATH: HOME, PLAYWRIGHT_BROWSERS_PATH: path.join(HOME, 'browsers'), ...env },
    encoding: 'utf8',
  });
  const calls = fs.readFileSync(path.join(HOME, 'log'), 'utf8').split('\n');
  return { status, stderr, ran: calls.filter(line => /install|update/.test(line)) };
}

const USER = { id: 'echo 1000' };
const WITH_SUDO = APT.flatMap(line => [`sudo -n ${line}`, line]);

for (const [name, commands, ran, env] of [
  ['CHROME_PATH needs no install', {}, [], { CHROME_PATH: 'chosen' }],
  ["the system's Chromium needs no install", { chromium: '' }, []],
  ["Playwright's download is tried first", { 'playwright-core': downloads(0) }, [DOWNLOAD]],
  ["root installs Debian's package if the download fails", {}, [DOWNLOAD, ...APT]],
  ["a download that can't start counts as failed", { 'playwright-core': downloads(127) }, [DOWNLOAD, ...APT]],
  ['another user installs it through sudo', { ...USER, sudo: 'shift; "$@"' }, [DOWNLOAD, ...WITH_SUDO]],
]) {
  test(name, () => assert.deepEqual(setUp(commands, env), { status: 0, stderr: '', ran }));
}

test('where nothing can be installed, the message says what to do', () => {
  const { status, stderr } = setUp(USER);
  assert.equal(status, 1);
  assert.match(stderr, /need Chromium[^]*CHROME_PATH[^]*test:quick/);
});
