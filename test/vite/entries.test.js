const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, describe, test } = require('node:test');
const burin = require('burin/vite');
const { launch, open } = require('../support/browser');
const { onDisk } = require('../support/project');
const { serve } = require('../support/static-server');
const { build, VERSIONS } = require('../support/vite');

const styled = (id, slot, comment = '') => `import { createDOMRenderer, makeStyles } from '@griffel/core';
  ${comment}
  const classes = makeStyles({ a: ${slot} });
  ${id}.className += ' ' + classes({ dir: 'ltr', renderer: createDOMRenderer() }).a;`;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

test('Vite 5, which has no environments, gets an error that names the version needed', () => {
  const { configResolved } = burin().find(plugin => plugin.name === 'burin:define');
  assert.throws(() => configResolved.handler({}), /needs Vite 6 or later/);
});

for (const version of [...VERSIONS, 'vite6']) {
  async function built(files, settingsFor, plugins = []) {
    const folder = onDisk(files);
    const config = { plugins, build: settingsFor(name => path.join(folder, name)) };
    const result = await build(folder, { version, config });
    assert.deepEqual(result.errors, []);
    return result.files;
  }

  async function visit(t, files) {
    const server = await serve(files);
    t.after(server.close);
    const page = await open(browser, server.url);
    t.after(() => page.close());
    return page;
  }

  describe(version, () => {
    test('an entry that only imports another chunk keeps its script', async () => {
      const files = {
        'shop.js': "import './app.js';",
        'blog.js': "import './app.js';",
        'log.js': 'export const log = () => console.log(1);',
        'lazy.js': "import { log } from './log.js'; log();",
        'app.js': `import { log } from './log.js'; log(); import('./lazy.js'); ${styled('menu', '{ order: 1 }')}`,
      };
      const output = { entryFileNames: '[name].entry.js' };
      for (const [names, optionsFor] of [
        [['shop', 'blog'], at => ({ input: [at('shop.js'), at('blog.js')] })],
        [['app'], at => ({ input: at('app.js'), preserveEntrySignatures: 'strict' })],
      ]) {
        const made = await built(files, at => ({ rollupOptions: { ...optionsFor(at), output } }));
        for (const name of names) assert.ok(`${name}.entry.js` in made, name);
      }
    });

    test("entries can share a page in either order, and neither undoes the other's rules", async t => {
      const sources = {
        'layout.js': styled('menu', "{ display: 'none', '@media (min-width: 600px)': { display: 'flex' } }"),
        'route.js': styled('hint', "{ display: 'none' }"),
      };
      const keys = Object.keys(sources);
      const files = await built(sources, at => ({ manifest: true, rollupOptions: { input: keys.map(at) } }));
      const manifest = JSON.parse(files['.vite/manifest.json']);
      const sheetsOf = key => [...(manifest[key].imports ?? []).flatMap(sheetsOf), ...(manifest[key].css ?? [])];
      for (const order of [keys, keys.toReversed()]) {
        const links = [...new Set(order.flatMap(sheetsOf))].map(file => `<link rel="stylesheet" href="${file}">`);
        const scripts = order.map(key => `<script type="module" src="${manifest[key].file}"></script>`);
        const html = `${links.join('')}<nav id="menu"></nav><p id="hint"></p>${scripts.join('')}`;
        const page = await visit(t, { ...files, 'index.html': html });
        assert.deepEqual(await page.evaluate('[menu, hint].map(at => getComputedStyle(at).display)'), ['flex', 'none']);
      }
    });

    test("a server's page leads to its CSS by imports, and not to another page's global rules", async () => {
      const linked = { 'one.js': '', 'two.js': '' };
      const linkPages = {
        name: 'link-pages',
        generateBundle(_, bundle) {
          for (const chunk of Object.values(bundle).filter(file => file.type === 'chunk')) {
            const ids = new Set(Object.keys(chunk.modules).filter(id => id.endsWith('.css')));
            for (const id of ids) for (const importer of this.getModuleInfo(id)?.importers ?? []) ids.add(importer);
            for (const name of [...ids].map(id => path.basename(id)).filter(name => name in linked))
              for (const sheet of chunk.viteMetadata.importedCss) linked[name] += bundle[sheet].source;
          }
        },
      };
      const files = {
        'server.js': "export const pages = [() => import('./one.js'), () => import('./two.js')];",
        'one.js': "import { css } from 'burin'; export default css`order: 1;`;",
        'two.js': "import { makeStaticStyles as make } from '@griffel/core'; export default make({ p: { order: 2 } });",
      };
      const settingsFor = at => ({ ssr: at('server.js'), ssrEmitAssets: true, rollupOptions: { external: ['burin'] } });
      await built(files, settingsFor, [linkPages]);
      assert.match(linked['one.js'], /order: ?1/);
      assert.match(linked['two.js'], /order: ?2/);
      assert.doesNotMatch(linked['one.js'], /order: ?2/);
    });

    test('a rule that must beat a call left for run time does, with the URL of its file', async t => {
      const sources = {
        'index.html': '<p id="box"></p><script type="module" src="./main.js"></script>',
        'main.js': "import './strong.js'; import './left.js';",
        'strong.js': styled('box', "{ '@media screen': { backgroundImage: 'url(./dot.svg)' } }"),
        'left.js': styled('box', "{ backgroundImage: 'none' }", '// burin-ignore'),
        'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      };
      const page = await visit(t, await built(sources, () => ({ assetsInlineLimit: 0 })));
      assert.match(await page.evaluate('getComputedStyle(box).backgroundImage'), /\/assets\/dot-[\w-]+\.svg"/);
      assert.deepEqual(page.problems, []);
    });

    test('a dev server that drops `configureServer` still compiles', async t => {
      const root = onDisk({ 'route.js': styled('menu', '{ order: 1 }') });
      const { createServer } = await import(version);
      const server = await createServer({
        root,
        configFile: false,
        logLevel: 'silent',
        cacheDir: path.join(root, '.vite'),
        optimizeDeps: { noDiscovery: true },
        server: { watch: null, hmr: false, ws: false, preTransformRequests: false },
        plugins: burin().map(plugin => ({ ...plugin, configureServer: undefined })),
      });
      t.after(() => server.close());
      assert.match((await server.transformRequest('/route.js')).code, /__css/);
    });
  });
}
