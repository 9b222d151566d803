const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const next = require('../next/app');
const { launch, open } = require('../support/browser');
const { onDisk, readFiles } = require('../support/project');
const { serve } = require('../support/static-server');
const vite = require('../support/vite');

const APP = `'use client';
import { Label } from '@fluentui/react-label';
import { makeStyles, mergeClasses } from '@griffel/react';
import { useEffect, useState } from 'react';
const useStyles = makeStyles({ own: { color: 'rgb(0, 128, 0)', padding: '3px' }, ready: { paddingLeft: '9px' } });
export default function App() {
  const [styles, [isReady, setReady]] = [useStyles(), useState(false)];
  useEffect(() => setReady(true), []);
  return <Label id={isReady ? 'ready' : 'waiting'} className={mergeClasses(styles.own, isReady && styles.ready)}>Hi</Label>;
}`;

async function assertHydrates(url, t) {
  const browser = await launch();
  t.after(() => browser.close());
  const stylesIn = (page, selector) =>
    page.locator(selector).evaluate(label => ['color', 'paddingLeft'].map(name => getComputedStyle(label)[name]));
  const unhydrated = await open(browser, url, { javaScriptEnabled: false });
  assert.deepEqual(await stylesIn(unhydrated, '#waiting'), ['rgb(0, 128, 0)', '3px']);
  assert.match(await unhydrated.locator('#waiting').getAttribute('class'), /^fui-Label ___\w+( _[a-z]+\d+_)+$/);
  const page = await open(browser, url);
  assert.deepEqual(await stylesIn(page, '#ready'), ['rgb(0, 128, 0)', '9px']);
  assert.deepEqual(page.problems, []);
}

test("with a names file, Vite's server and browser builds agree, and the page hydrates with no warning", async t => {
  const folder = onDisk({
    'App.jsx': APP,
    'index.html': '<!doctype html><div id="root"><!--app--></div><script type="module" src="/client.jsx"></script>',
    'client.jsx':
      "import { hydrateRoot } from 'react-dom/client'; import App from './App'; hydrateRoot(document.getElementById('root'), <App />);",
    'server.jsx':
      "import { renderToString } from 'react-dom/server'; import App from './App'; export const html = renderToString(<App />);",
  });
  const options = { compact: { names: 'names.json' } };
  // Only React's development build compares attributes when it hydrates.
  const development = {
    name: 'react-in-development',
    enforce: 'pre',
    transform: (code, id) =>
      /node_modules.(react|react-dom|scheduler)[\\/]/.test(id)
        ? code.replaceAll('process.env.NODE_ENV', '"development"')
        : undefined,
  };
  const build = { ssr: 'server.jsx', rollupOptions: { output: { entryFileNames: 'server.mjs' } } };
  const external = await vite.build(folder, { options, config: { build } });
  assert.match(external.errors.join(), /does not bundle @fluentui\/react-label[^]*ssr\.noExternal/);

  const server = await vite.build(folder, { options, config: { build, ssr: { noExternal: [/@fluentui|@griffel/] } } });
  const client = await vite.build(folder, { options, config: { plugins: [development] } });
  assert.deepEqual([...server.errors, ...client.errors], []);
  const { html } = await import(pathToFileURL(path.join(server.outDir, 'server.mjs')));
  const files = readFiles(client.outDir);
  const site = await serve({ ...files, 'index.html': String(files['index.html']).replace('<!--app-->', html) });
  t.after(site.close);
  await assertHydrates(site.url, t);
});

for (const [bundler, compact] of [
  ['turbopack', "{ names: 'names.json' }"],
  ['webpack', 'true'],
]) {
  test(`Next.js with ${bundler} and compact: ${compact}`, async t => {
    const folder = next.appFrom('fixtures/names', {
      'package.json': '{}',
      'next.config.mjs': `import { withBurin } from 'burin/next'; export default withBurin({ agentRules: false }, { compact: ${compact} });`,
      'app/page.jsx': APP,
      'app/layout.jsx':
        "export const metadata = { icons: 'data:,' }; export default ({ children }) => <html><body>{children}</body></html>;",
    });
    assert.match(next.build(folder, bundler), /burin: 2 calls compiled, 0 left/);
    assert.equal(fs.existsSync(path.join(folder, 'names.json')), compact !== 'true');
    const server = await next.start(folder);
    t.after(server.close);
    await assertHydrates(server.url, t);
  });
}
