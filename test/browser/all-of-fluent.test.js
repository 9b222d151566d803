const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { isDeepStrictEqual } = require('node:util');
const next = require('../next/app');
const { launch } = require('../support/browser');
const { assertSameStyles, computedStyles, styleDifferences, withoutSpelling } = require('../support/computed-styles');
const { buildsWith, PAGE_HOSTS, pageProject, plainly, reactScript } = require('../support/page-hosts');
const { readFiles } = require('../support/project');
const { root } = require('../support/scratch');

const APP = 'fixtures/apps/all-of-fluent';
const FILES = readFiles(path.join(root, APP));

const SURFACES = [
  'AvatarGroupPopover__popoverSurface',
  'Combobox__listbox',
  'DialogSurface',
  'Dropdown__listbox',
  'InfoButton__info',
  'MenuPopover',
  'OverlayDrawer',
  'PopoverSurface',
  'TagPickerList',
  'TeachingPopoverSurface',
  'Toast',
  'Tooltip__content',
];

const NEXT_FILES = {
  'package.json': '{}',
  'next.config.mjs': "import { withBurin } from 'burin/next'; export default withBurin({ agentRules: false });",
  'app/page.jsx': "export { default } from '../page';",
  'app/layout.jsx': `export const metadata = { icons: 'data:,' };
    export default ({ children }) => <html><body><div id="root">{children}</div></body></html>;`,
};

async function builtByNext(bundler) {
  const folder = next.appFrom(APP, NEXT_FILES);
  next.build(folder, bundler);
  // The build has already failed if it had any.
  return { ...(await next.start(folder)), messages: [] };
}

const HOSTS = {
  ...Object.fromEntries(Object.entries(PAGE_HOSTS).map(([name, host]) => [name, () => host(pageProject(FILES))])),
  'Vite with compact': () => buildsWith({ compact: true })["Vite's build"](pageProject(FILES)),
  ...Object.fromEntries(next.BUNDLERS.map(bundler => [`Next.js with ${bundler}`, () => builtByNext(bundler)])),
};

let browser;
let context;

before(async () => {
  browser = await launch();
  context = await browser.newContext({ viewport: { width: 1200, height: 900 } });
  await context.addInitScript(reactScript());
  // AlphaSlider's styles name an image on a CDN. No request leaves this machine.
  await context.route(/^https?:\/\/(?!127\.0\.0\.1[:/]|localhost[:/])/, route => route.fulfill({ status: 204 }));
});
after(() => browser?.close());

/** Opens a server's page, and gives what `read` finds there. */
async function visit(server, read) {
  const page = await context.newPage();
  try {
    const problems = [];
    const failed = page.waitForEvent('pageerror', { timeout: 0 }).then(error => Promise.reject(error));
    page.on('console', message => message.type() === 'error' && problems.push(message.text()));
    const ready = page
      .goto(server.url, { timeout: 0 })
      .then(() => page.waitForSelector('#ready', { state: 'attached', timeout: 180_000 }));
    await Promise.race([failed, ready]);
    const found = await read(page);
    assert.deepEqual(problems, []);
    return found;
  } finally {
    await page.close();
    await server.close();
  }
}

/** Popups are measured and placed over several frames, so this reads the styles until they stay the same. */
async function stylesAtRest(page, expected) {
  let last;
  for (let round = 0; round < 10; round++) {
    const styles = await computedStyles(page);
    const isRight = expected && styleDifferences(styles, expected, { normalize: withoutSpelling }).length === 0;
    if (isRight || isDeepStrictEqual(styles, last)) return styles;
    last = styles;
  }
  assert.fail('The page does not come to rest.');
}

let plain;
const plainStyles = () => (plain ??= plainly(pageProject(FILES)).then(server => visit(server, stylesAtRest)));

/** Runs in the page. The names of Fluent's components, and of those that React's tree lacks. */
function census() {
  const container = document.getElementById('root');
  const fibers = [container[Object.keys(container).find(key => key.startsWith('__reactContainer'))].stateNode.current];
  for (const { child, sibling } of fibers) fibers.push(...[child, sibling].filter(Boolean));
  const rendered = new Set(fibers.map(fiber => fiber.elementType));
  const components = Object.entries(globalThis.fluent).filter(
    ([name, value]) => /^[A-Z]/.test(name) && (typeof value === 'function' || value.$$typeof),
  );
  return {
    count: components.length,
    missing: components.flatMap(([name, value]) => (rendered.has(value) ? [] : name)),
  };
}

test('the page renders every component that Fluent exports, with its popups open', async () => {
  const entry = `${FILES['index.jsx']}\nimport * as fluent from '@fluentui/react-components'; globalThis.fluent = fluent;`;
  await visit(await plainly(pageProject({ ...FILES, 'index.jsx': entry })), async page => {
    const { count, missing } = await page.evaluate(census);
    assert.ok(count > 200, `Only ${count} components were found.`);
    assert.deepEqual(missing, []);
    for (const name of SURFACES) await page.locator(`.fui-${name}`).first().waitFor({ state: 'visible' });
  });
});

for (const [name, host] of Object.entries(HOSTS)) {
  test(`all of Fluent looks the same with burin, under ${name}`, async () => {
    const expected = await plainStyles();
    const server = await host();
    const [styles, inserted] = await visit(server, async page => [
      await stylesAtRest(page, expected),
      await page.locator('style[data-make-styles-bucket]').count(),
    ]);
    assertSameStyles(styles, expected, { normalize: withoutSpelling });
    assert.deepEqual({ inserted, messages: server.messages }, { inserted: 0, messages: [] });
  });
}
