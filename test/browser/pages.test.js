const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { launch } = require('../support/browser');
const { assertSameStyles, computedStyles, withoutSpelling } = require('../support/computed-styles');
const {
  buildsWith,
  PAGE_HOSTS,
  pageProject,
  plainly,
  reactScript,
  withoutExtraction,
} = require('../support/page-hosts');
const { readFiles } = require('../support/project');
const { root } = require('../support/scratch');

const PAGES = path.join(root, 'fixtures/pages');

let browser;
let context;

before(async () => {
  browser = await launch();
  context = await browser.newContext({ viewport: { width: 900, height: 600 } });
  await context.addInitScript(`if (top === self) { ${reactScript()} }`);
});
after(() => browser?.close());

/** What a host shows of a project. */
async function look(host, folder, expected) {
  const server = await host(folder, expected);
  const page = await context.newPage();
  try {
    const problems = [];
    const failed = page.waitForEvent('pageerror', { timeout: 0 }).then(error => Promise.reject(error));
    page.on('console', message => message.type() === 'error' && problems.push(message.text()));
    await Promise.race([
      failed,
      page.goto(server.url).then(() => page.waitForSelector('#ready', { state: 'attached' })),
    ]);
    const styles = await computedStyles(page);
    for (const [, url] of JSON.stringify(styles).matchAll(/url\(\\"(\/.*?)\\"\)/g)) {
      const response = await fetch(new URL(url, server.url));
      assert.match(`${response.headers.get('content-type')}`, /^image\//, url);
    }
    assert.deepEqual(problems, []);
    const inserted = await page.locator('style[data-make-styles-bucket]').count();
    return { styles, inserted, messages: server.messages };
  } finally {
    await page.close();
    await server.close();
  }
}

/** Each tool has its own folder and hash for an asset. */
const normalize = (value, property) =>
  withoutSpelling(value, property).replace(/url\("[^"]*\/(\w+)[\w-]*\.svg[^"]*"\)/g, '$1.svg');

const COMPACT = Object.entries(buildsWith({ compact: true })).map(([name, host]) => [`${name} with compact`, host]);
let turn = 0;

/** What `compact` does to a page is the same in every host, so each page takes the next two. */
const nextHosts = () => ({ ...PAGE_HOSTS, ...Object.fromEntries([COMPACT[turn++ % 6], COMPACT[turn++ % 6]]) });

async function compare(t, files, expected, hosts = nextHosts()) {
  const folder = pageProject(files);
  const plain = await look(plainly, folder);
  for (const [name, host] of Object.entries(hosts)) {
    await t.test(`${t.name}, under ${name}`, async () => {
      const { styles, inserted, messages } = await look(host, folder, expected);
      assertSameStyles(styles, plain.styles, { normalize });
      assert.doesNotMatch(messages.join(), /`compact`/);
      if (expected.allExtracted) assert.deepEqual({ inserted, messages }, { inserted: 0, messages: [] });
    });
  }
}

for (const name of fs.readdirSync(PAGES).filter(entry => entry !== 'README.md')) {
  test(`${name} looks the same with burin`, t => {
    const entries = Object.entries(readFiles(path.join(PAGES, name)));
    const files = Object.fromEntries(
      entries.map(([file, text]) => [file.replace(/^packages\//, 'node_modules/'), text]),
    );
    const expected = JSON.parse(files['expect.json']);
    // A misspelt key would check nothing.
    for (const key of Object.keys(expected)) assert.match(key, /^(note|allExtracted|needsProduction)$/);
    return compare(t, files, expected);
  });
}

const BESIDE_A_LIBRARY = `import { createDOMRenderer, makeStyles, mergeClasses } from 'burin';
import * as library from 'acme-old';

const own = makeStyles({ root: { paddingTop: '9px', margin: '5px', order: 1, ':hover': { color: 'blue' } } });
const renderer = createDOMRenderer();
for (const dir of ['ltr', 'rtl']) {
  const options = { dir, renderer };
  library.globals(options);
  const [theirs, ours] = [library.slots(options).root, own(options).root];
  const resets = [library.reset(options), library.resetWithAtRule(options)];
  for (const classes of [[theirs], [theirs, ours], [ours, theirs], ...resets.map(reset => [reset, ours])]) {
    document.body.appendChild(document.createElement('p')).className = mergeClasses(...classes);
  }
}
document.body.id = 'ready';`;

// Griffel, which is the oracle here, has none of the functions that version 2 adds.
for (const name of ['v1.mjs']) {
  test(`a library compiled to ${name} looks the same beside newly compiled styles`, t => {
    const files = {
      'index.jsx': BESIDE_A_LIBRARY,
      'node_modules/acme-old/package.json': JSON.stringify({ name: 'acme-old', exports: `./${name}` }),
      [`node_modules/acme-old/${name}`]: fs.readFileSync(path.join(root, 'fixtures/compiled', name)),
    };
    return compare(t, files, {}, { ...nextHosts(), 'webpack without extraction': withoutExtraction });
  });
}
