const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { prepareAllOfFluent } = require('../apps/all-of-fluent');
const { viteConfig } = require('../apps/fluent-page');

const BUILDS = { 'no style tool': undefined, burin: {}, 'burin, compact': { compact: true } };

async function buildAll(input) {
  const { build } = await import('vite');
  for (const [outDir, options] of Object.entries(BUILDS))
    await build({ ...viteConfig(input, options ? [require('burin/vite')(options)] : []), build: { outDir } });
}

function prepare() {
  const input = prepareAllOfFluent({ hasRows: true });
  execFileSync(process.execPath, [
    '-e',
    'require(process.argv[1]).buildAll(JSON.parse(process.argv[2]))',
    __filename,
    JSON.stringify(input),
  ]);
  return input;
}

async function visit({ folder }, build, query) {
  const server = await require('../../test/support/static-server').serve(path.join(folder, build));
  const browser = await require('../../test/support/browser').launch();
  try {
    const page = await browser.newPage();
    await page.route(/^https:/, route => route.fulfill({ status: 204 }));
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    await page.goto(server.url + query);
    await page.waitForFunction(() => document.getElementById('ready'));
    const display = await page.evaluate(() => getComputedStyle(document.querySelector('.fui-Badge')).display);
    const { metrics } = await session.send('Performance.getMetrics');
    const milliseconds = name => metrics.find(metric => metric.name === name).value * 1000;
    return {
      display,
      figures: { 'Script, ms': milliseconds('ScriptDuration'), 'Style, ms': milliseconds('RecalcStyleDuration') },
    };
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

module.exports = {
  title: "Chromium's processor time for scripts and styles, on Vite's production builds",
  prepare,
  buildAll,
  contenders: Object.entries({ 'first render': '', '5,000 rows': '?rows' }).flatMap(([page, query]) =>
    Object.keys(BUILDS).map(build => ({
      name: `${page}, ${build}`,
      run: input => visit(input, build, query),
      verify: ({ display }) => assert.match(display, /flex/),
      figures: ({ figures }) => figures,
      columns: ['Script, ms', 'Style, ms'],
    })),
  ),
};
