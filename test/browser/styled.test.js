const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const { launch } = require('../support/browser');
const { build } = require('../support/webpack');

const PROJECT = {
  'base.js': `import { styled } from 'burin/react';
    const Blue = styled.p\`color: blue;\`;
    export default styled(Blue)\`color: green;\`;`,
  'entry.js': `import { createElement as h, lazy, Suspense } from 'react';
    import { createRoot } from 'react-dom/client';
    import { styled } from 'burin/react';
    const Red = styled(lazy(() => import('./base.js')))\`color: red;\`;
    const Box = styled.div\`
      left: \${2 * 4}px;
      padding-top: \${p => p.inset}px;
      margin-top: -\${p => p.inset}px;
      color: \${p => p.tone};
      box-shadow: \${p => (p.isSunk ? 'inset' : '')} 0 0 1px red;
      animation: \${p => p.motion} 100s;
      @keyframes fade { to { opacity: 0; } }
    \`;
    const Plain = ({ id, className, style, children }) => h('div', { id, className, style }, children);
    const Wrapped = styled(Plain)\`padding-top: \${p => p.inset}px;\`;
    createRoot(document.body.appendChild(document.createElement('div'))).render([
      h(Box, { key: 1, id: 'outer', inset: 24, tone: 'red', isSunk: true, motion: 'fade' },
        h('div', { style: { color: 'blue' } }, h(Box, { id: 'inner', tone: 'inherit' }))),
      h(Wrapped, { key: 2, inset: 24 }, h(Wrapped, { id: 'wrapped' })),
      h(Suspense, { key: 3 }, h(Red, { id: 'lazy' })),
    ]);`,
};

let browser, page;
before(async () => {
  const { files, errors, warnings } = await build(PROJECT, {
    extract: true,
    run: false,
    output: { publicPath: '/' },
    config: { externals: [], resolve: { alias: { 'burin/react': require.resolve('burin/react') } } },
  });
  assert.deepEqual([...errors, ...warnings], []);
  browser = await launch();
  page = await browser.newPage();
  const html = '<!doctype html><link rel="stylesheet" href="/main.css"><body><script src="/main.js"></script>';
  await page.route('**', route => {
    const name = new URL(route.request().url()).pathname.slice(1);
    const contentType = !name ? 'text/html' : name.endsWith('.css') ? 'text/css' : 'text/javascript';
    return route.fulfill({ contentType, body: name ? String(files[name] ?? '') : html });
  });
  await page.goto('http://localhost/');
  await page.waitForSelector('#lazy', { state: 'attached' });
});
after(() => browser?.close());

for (const [name, id, property, expected] of [
  ['an extension wins over a base that loads later', 'lazy', 'color', 'rgb(255, 0, 0)'],
  ['a sign before a function applies', 'outer', 'marginTop', '-24px'],
  ['a missing prop is not taken from an enclosing instance', 'inner', 'paddingTop', '0px'],
  ['nor is it in a wrapped component', 'wrapped', 'paddingTop', '0px'],
  ['inherit takes the value of the parent, not of an enclosing instance', 'inner', 'color', 'rgb(0, 0, 255)'],
  ['an empty result leaves the rest of the value', 'inner', 'boxShadow', 'rgb(255, 0, 0) 0px 0px 1px 0px'],
]) {
  test(name, async () =>
    assert.equal(await page.$eval(`#${id}`, (element, key) => getComputedStyle(element)[key], property), expected),
  );
}

test('a function may name keyframes of its template', async () =>
  assert.equal(await page.$eval('#outer', element => element.getAnimations().length), 1));
