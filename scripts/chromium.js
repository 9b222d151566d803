// Finds the Chromium that the browser tests use. Run as a script, it installs one if there is none.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const APPLICATIONS = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];
const ADVICE = "Install Chromium or Chrome with the system's package manager, or set CHROME_PATH to one.";

function systemChromium(searchPath = '') {
  const folders = searchPath.split(path.delimiter).filter(Boolean);
  const files = folders.flatMap(folder => COMMANDS.map(name => path.join(folder, name)));
  return [...files, ...APPLICATIONS].find(file => fs.existsSync(file));
}

function downloadedChromium() {
  const file = require('playwright-core').chromium.executablePath();
  // On Linux, the download starts only if the system has the libraries that it needs.
  const works = process.platform === 'linux' ? spawnSync(file, ['--version']).status === 0 : fs.existsSync(file);
  return works ? file : undefined;
}

/** `CHROME_PATH`, else the system's Chromium, else the one that Playwright has downloaded, else undefined. */
const findChromium = (env = process.env) => env.CHROME_PATH || systemChromium(env.PATH) || downloadedChromium();

function run(...words) {
  console.log(`> ${words.join(' ')}`);
  const PATH = [process.env.PATH, path.join(__dirname, '../node_modules/.bin')].join(path.delimiter);
  const { status } = spawnSync(words[0], words.slice(1), {
    env: { ...process.env, PATH, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'inherit', 'inherit'],
    shell: process.platform === 'win32',
  });
  return status === 0;
}

const download = () => run('playwright-core', 'install', '--no-shell', 'chromium');

function installDebianPackage() {
  if (spawnSync('apt-get', ['--version']).status !== 0) return;
  const isRoot = spawnSync('id', ['-u'], { encoding: 'utf8' }).stdout?.trim() === '0';
  // With -n, sudo fails where it would ask for a password.
  const aptGet = isRoot ? ['apt-get'] : ['sudo', '-n', 'apt-get'];
  // An update fails if any one source does, and the install may work all the same.
  run(...aptGet, 'update');
  run(...aptGet, 'install', '--yes', '--no-install-recommends', 'chromium');
}

function provideChromium() {
  for (const install of [download, installDebianPackage]) {
    if (findChromium()) return true;
    install();
  }
  return findChromium() !== undefined;
}

if (require.main === module && !provideChromium()) {
  console.error(
    "The browser tests need Chromium. None was found, and neither Playwright's download nor Debian's package " +
      `(which needs root, or sudo with no password) could be installed.\n${ADVICE}\n` +
      '`npm run test:quick` needs no browser.',
  );
  process.exitCode = 1;
}

module.exports = { ADVICE, findChromium };
