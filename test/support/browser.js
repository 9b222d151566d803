const { chromium } = require('playwright-core');
const { ADVICE, findChromium } = require('../../scripts/chromium');

/** Starts a headless Chromium, or throws. The caller closes it. */
async function launch(env = process.env) {
  const executablePath = findChromium(env);
  if (!executablePath)
    throw new Error(`No Chromium was found. \`node scripts/chromium.js\` tries to install one. ${ADVICE}`);
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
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
  page.hasScriptsOff = options?.javaScriptEnabled === false;
  page.on('pageerror', error => page.problems.push(error.message));
  page.on('console', message => message.type() === 'error' && page.problems.push(message.text()));
  await page.goto(url);
  return page;
}

module.exports = { findChromium, launch, open };
