const assert = require('node:assert/strict');
const { execFile, spawn } = require('node:child_process');
const { on, once } = require('node:events');
const net = require('node:net');
const path = require('node:path');
const { after, before, describe, test } = require('node:test');
const { promisify } = require('node:util');
const { launch, open } = require('../support/browser');
const { assertSameStyles, computedStyles } = require('../support/computed-styles');
const { readFiles } = require('../support/project');
const { root, scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');

/** `served` routes must look right before any script runs. `still` ones have no script to wait for. */
const FRAMEWORKS = {
  'react-router': {
    command: '@react-router/dev/bin.js',
    output: 'build/client',
    routes: ['/', '/live', '/about'],
    served: ['/', '/about'],
    still: [],
  },
  astro: {
    command: 'astro/astro.js',
    output: 'dist',
    routes: ['/', '/island', '/only', '/kit'],
    served: ['/', '/island'],
    still: ['/'],
  },
};

const renamed = (files, from, to) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name.replace(from, to), text]));

async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** React's streaming leaves these elements or not, as the timing has it. */
async function stylesOf(page) {
  const styles = Object.entries(await computedStyles(page));
  return Object.fromEntries(styles.filter(([label]) => !/<(template|div)>/.test(label)));
}

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

for (const [name, { command, output, routes, served, still }] of Object.entries(FRAMEWORKS)) {
  const script = path.join(root, 'node_modules', command);
  const files = renamed(readFiles(path.join(root, 'fixtures/apps', name)), /^packages/, 'node_modules');
  const settings = withBurin => ({
    cwd: scratch(files),
    env: {
      ...process.env,
      BURIN_PLUGIN: withBurin ? require.resolve('burin/vite') : '',
      NO_COLOR: '1',
      ASTRO_TELEMETRY_DISABLED: '1',
      ASTRO_DISABLE_UPDATE_CHECK: 'true',
    },
  });

  async function build(t, withBurin) {
    const options = settings(withBurin);
    await promisify(execFile)(process.execPath, [script, 'build'], options);
    const server = await serve(readFiles(path.join(options.cwd, output)));
    t.after(server.close);
    return server.url;
  }

  async function develop(t) {
    const port = await freePort();
    const given = [script, 'dev', '--host', '127.0.0.1', '--port', port];
    const child = spawn(process.execPath, given, { ...settings(true), stdio: ['ignore', 'pipe', 'ignore'] });
    t.after(() => child.kill('SIGKILL'));
    const stopped = new AbortController();
    child.on('exit', () => stopped.abort());
    for await (const [text] of on(child.stdout, 'data', { signal: stopped.signal })) {
      if (`${text}`.includes(`:${port}`)) return `http://127.0.0.1:${port}/`;
    }
  }

  async function lookOf(page, route) {
    await page.waitForURL(url => url.pathname === route);
    if (!still.includes(route)) await page.waitForFunction(route => window.shown === route, route);
    return stylesOf(page);
  }

  /** Each route's look on a direct visit, and then when links lead to it. */
  async function looksAt(url) {
    const looks = { direct: {}, linked: {} };
    const page = await open(browser, 'about:blank');
    for (const route of routes) {
      await page.goto(new URL(route, url).href);
      looks.direct[route] = await lookOf(page, route);
    }
    page.problems.length = 0;
    for (const route of routes) {
      await page.locator(`a[href="${route}"]`).dispatchEvent('click');
      looks.linked[route] = await lookOf(page, route);
    }
    assert.deepEqual(page.problems, []);
    await page.close();
    return looks;
  }

  describe(name, () => {
    let expected;
    test('works without burin', async t => {
      expected = await looksAt(await build(t, false));
      assert.ok(Object.values(expected.direct['/']).some(style => style.display === 'flex'));
    });

    for (const [mode, start] of Object.entries({ 'a build': t => build(t, true), development: develop })) {
      test(`looks the same in ${mode}`, async t => {
        const url = await start(t);
        const page = await open(browser, 'about:blank');
        await page.route('**', route =>
          route.request().resourceType() === 'script' ? route.abort() : route.continue(),
        );
        for (const route of served) {
          await page.goto(new URL(route, url).href);
          const look = await stylesOf(page);
          await t.test(`${route}, before its scripts`, () => assertSameStyles(look, expected.direct[route]));
        }
        await page.close();
        for (const [way, looks] of Object.entries(await looksAt(url))) {
          for (const route of routes)
            await t.test(`${route}, ${way}`, () => assertSameStyles(looks[route], expected[way][route]));
        }
      });
    }
  });
}
