const { chromium } = require('playwright-core');
const { ADVICE, findChromium } = require('../../scripts/chromium');
const { EVENT_LIMIT, eventually } = require('./patience');

/** Starts a headless Chromium, or throws. The caller closes it. */
async function launch(env = process.env) {
  const executablePath = findChromium(env);
  if (!executablePath)
    throw new Error(`No Chromium was found. \`node scripts/chromium.js\` tries to install one. ${ADVICE}`);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'], timeout: EVENT_LIMIT });
  // Playwright's own limit of 30 seconds can only be changed for one page or context at a time.
  for (const method of ['newPage', 'newContext']) {
    const create = browser[method].bind(browser);
    browser[method] = async options => {
      const made = await create(options);
      made.setDefaultTimeout(EVENT_LIMIT);
      return made;
    };
  }
  return browser;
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
  page.firstMessage = new Promise(resolve => page.on('websocket', socket => socket.once('framereceived', resolve)));
  await page.goto(url);
  return page;
}

/** Waits until a page from `open` has heard from its dev server. An edit before that may never reach the page. */
const connected = page => eventually(page.firstMessage, () => 'The page never connected to its dev server.');

module.exports = { connected, findChromium, launch, open };
