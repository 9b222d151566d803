const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const { promisify } = require('node:util');
const webpack = require('webpack');
const exampleConfig = require('../../examples/linaria-app/webpack.config');
const { launch, open } = require('../support/browser');
const { assertSameStyles, computedStyles } = require('../support/computed-styles');
const { scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');

const servers = [];
let browser;

before(async () => {
  for (const linaria of [false, true]) {
    const config = exampleConfig({ linaria });
    config.output.path = scratch();
    const stats = await promisify(webpack)(config);
    assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
    servers.push(await serve(config.output.path));
  }
  browser = await launch();
});

after(() => Promise.all([browser, ...servers].map(resource => resource?.close())));

/** Each tool hashes the names of custom properties and keyframes in its own way. Their effects are still compared. */
async function stylesOf({ url }, width, act) {
  const page = await open(browser, url, { viewport: { width, height: 600 } });
  await page.getByTestId('level').waitFor({ state: 'attached' });
  await act?.(page);
  const styles = await computedStyles(page);
  assert.deepEqual(page.problems, []);
  await page.close();
  for (const values of Object.values(styles)) {
    for (const name of Object.keys(values)) if (name.startsWith('--')) delete values[name];
    values['animation-name'] = values['animation-name'].replace(/^pulse-.*/, 'pulse');
  }
  return styles;
}

for (const [name, width, levelWidth, act] of [
  ['on a wide page', 900, '300px'],
  ['on a narrow page', 500, '300px'],
  ['after a click changes a prop', 900, '100px', page => page.getByTestId('drain').click()],
]) {
  test(`the Linaria app has the same computed styles from burin as from Linaria's loader, ${name}`, async () => {
    const [burin, linaria] = await Promise.all(servers.map(server => stylesOf(server, width, act)));
    assertSameStyles(burin, linaria);
    const of = label => Object.entries(burin).find(([key]) => key.endsWith(label))[1];
    assert.equal(of('level::before').width, levelWidth);
    assert.equal(of('drain')['background-color'], 'rgb(187, 34, 0)');
  });
}
