const fs = require('node:fs');
const path = require('node:path');
const { chromium } = require('playwright-core');

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

function onPath(searchPath = '') {
  const folders = searchPath.split(path.delimiter).filter(Boolean);
  return folders.flatMap(folder => COMMANDS.map(name => path.join(folder, name))).find(file => fs.existsSync(file));
}

/** `CHROME_PATH`, else a Chromium on `PATH`, else the build that @sparticuz/chromium holds. */
async function findChromium(env = process.env) {
  return env.CHROME_PATH || onPath(env.PATH) || (await import('@sparticuz/chromium')).default.executablePath();
}

/** Starts a headless Chromium, or throws. The caller closes it. */
async function launch(env = process.env) {
  return chromium.launch({ executablePath: await findChromium(env), args: ['--disable-gpu'] });
}

/**
 * Opens `url` in a context of its own. `page.problems` gathers uncaught errors and the console's errors, among which
 * are failed requests and violations of a content security policy.
 *
 * @param {object} [options] Playwright's, such as `viewport` and `forcedColors`
 */
async function open(browser, url, options) {
  const page = await browser.newPage(options);
  page.problems = [];
  page.on('pageerror', error => page.problems.push(error.message));
  page.on('console', message => message.type() === 'error' && page.problems.push(message.text()));
  await page.goto(url);
  return page;
}

module.exports = { findChromium, launch, open };
