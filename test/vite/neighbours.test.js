const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const burin = require('burin/vite');
const { transformSync } = require('@babel/core');
const { launch, open } = require('../support/browser');
const { onDisk, styleFile } = require('../support/project');
const { serve } = require('../support/static-server');
const { build, develop } = require('../support/vite');

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const PAGE = '<!doctype html><body><div id="root"></div><script type="module" src="/main.jsx"></script>';

test("templates keep their own classes when TanStack Router cuts a route's file into modules", async t => {
  const folder = onDisk({
    'index.html': PAGE,
    'main.jsx': `import { createRoot } from 'react-dom/client';
      import { createRouter, RouterProvider } from '@tanstack/react-router';
      import { routeTree } from './src/routeTree.gen';
      createRoot(root).render(<RouterProvider router={createRouter({ routeTree })} />);`,
    'src/routes/__root.tsx':
      "import { createRootRoute } from '@tanstack/react-router'; export const Route = createRootRoute();",
    'src/routes/index.tsx': `import { createFileRoute } from '@tanstack/react-router';
      import { css } from 'burin';
      const waiting = css\`opacity: 0.5;\`;
      const title = css\`order: 3;\`;
      export const Route = createFileRoute('/')({ component: Home, pendingComponent: () => <p className={waiting} /> });
      function Home() { return <h1 className={title}>Home</h1>; }`,
  });
  const { tanstackRouter } = await import('@tanstack/router-plugin/vite');
  const router = tanstackRouter({ target: 'react', autoCodeSplitting: true, tmpDir: `${folder}/tmp` });
  // It has to come before burin.
  const { outDir, errors } = await build(folder, { config: { plugins: [router].flat().map(beforeBurin) } });
  assert.deepEqual(errors, []);
  const server = await serve(outDir);
  t.after(server.close);
  const heading = (await open(browser, server.url)).locator('h1');
  assert.equal(await heading.evaluate(h1 => `${getComputedStyle(h1).order} ${getComputedStyle(h1).opacity}`), '3 1');
});

function beforeBurin({ transform, ...plugin }) {
  return {
    ...plugin,
    transform: transform && { ...(transform.handler ? transform : { handler: transform }), order: 'pre' },
  };
}

test('the dev server applies the global rules behind a barrel only once their hook is called', async t => {
  const globals = property => `import { makeStaticStyles } from '@griffel/core';
    export const ${property} = makeStaticStyles({ body: { ${property}: 7 } });`;
  const { code } = transformSync(globals('order'), {
    filename: 'a.js',
    configFile: false,
    presets: [require.resolve('burin/babel-preset')],
  });
  const folder = onDisk({
    'index.html': PAGE,
    'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0", "type": "module", "main": "index.js" }',
    'node_modules/kit/index.js': code,
    'parts.js': "export * from './own.js';",
    'own.js': globals('zIndex'),
    'main.jsx': "import * as kit from 'kit'; import * as own from './parts.js'; window.hooks = { ...kit, ...own };",
  });
  const server = await develop(folder);
  t.after(() => server.close());
  const page = await open(browser, server.url);
  await page.waitForFunction('window.hooks');
  const after = name =>
    page.evaluate(name => {
      window.hooks[name]?.({});
      const { order, zIndex } = getComputedStyle(document.body);
      return `${order} ${zIndex}`;
    }, name);
  assert.deepEqual([await after(), await after('order'), await after('zIndex')], ['0 auto', '7 auto', '7 7']);
});

test('`dev.sourcemap.css` gives the rules a source map', async t => {
  const folder = onDisk({ 'index.html': PAGE, 'main.jsx': styleFile('top: 0') });
  const server = await develop(folder, { config: { dev: { sourcemap: { js: true, css: true } } } });
  t.after(() => server.close());
  const sheet = (await open(browser, server.url)).locator('style[data-burin]');
  assert.match(await sheet.textContent(), /top:0[^]*sourceMappingURL/);
});

test('Vite 5, which Vitest 2 brings, gets a message that names the versions', async () => {
  const { createServer } = await import('vite5');
  const config = { root: onDisk({}), configFile: false, plugins: [burin()], server: { middlewareMode: true } };
  await assert.rejects(createServer(config), /burin\/vite needs Vite 6 or later/);
});
