const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { setTimeout } = require('node:timers/promises');
const { transformSync } = require('@babel/core');
const { EVENT_LIMIT } = require('../support/patience');
const { onDisk, readFiles } = require('../support/project');
const { build, BUNDLERS, edit, installBurin, start } = require('./app');

function app(files, config = '') {
  const folder = onDisk({
    'next.config.mjs': `import { withBurin } from 'burin/next';
      export default withBurin({ experimental: { agentUpgrade: false }, agentRules: false, ${config} });`,
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    ...files,
  });
  installBurin(path.join(folder, 'node_modules/burin'));
  return folder;
}

const route = folder => ({
  [`app/${folder}/dot.svg`]: `<svg xmlns="http://www.w3.org/2000/svg"><desc>${folder}</desc></svg>`,
  [`app/${folder}/page.jsx`]:
    "import { css } from 'burin'; export default () => <p className={css`background: url(./dot.svg);`} />;",
});

for (const bundler of BUNDLERS) {
  test(`under ${bundler}, the sheet has the images of route groups and the font of a compiled library`, () => {
    const library = `'use client';
      import { makeStaticStyles } from 'burin/react';
      const useFont = makeStaticStyles({ '@font-face': { fontFamily: 'Kit', src: 'url(./kit.ttf)' } });
      export const Font = () => useFont();`;
    const filename = path.join(onDisk({ 'kit.ttf': '' }), 'index.js');
    const folder = app({
      ...route('(shop)/two words'),
      ...route('items/[id]'),
      'node_modules/kit/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/kit/kit.ttf': 'font',
      'node_modules/kit/index.js': transformSync(library, {
        filename,
        presets: [require.resolve('burin/babel-preset')],
      }).code,
      'app/page.jsx': "import { Font } from 'kit'; export default () => <Font />;",
    });
    build(folder, bundler);
    const names = Object.keys(readFiles(path.join(folder, '.next/static/media')));
    assert.deepEqual(
      names.map(name => name.replace(/\..*\./, '.')),
      ['dot.svg', 'dot.svg', 'kit.ttf'],
    );
  });
}

test('styles in MDX get a warning under webpack', () => {
  const rule = '{ test: /\\.mdx$/, loader: `${import.meta.dirname}/mdx.cjs` }';
  const folder = app(
    {
      'mdx.cjs': "module.exports = text => text.replace(/^#.*/m, 'export default () => null;');",
      'app/page.mdx': "import { makeStyles } from 'burin';\n\n# Title\n",
    },
    `pageExtensions: ['jsx', 'mdx'], webpack: config => (config.module.rules.push(${rule}), config)`,
  );
  assert.match(build(folder, 'webpack', { mayWarn: true }), /page\.mdx:1:1: Another loader makes a script/);
});

test("under Turbopack's dev server, a style follows an edit to .env.local", async t => {
  const folder = app({
    '.env.local': 'SIZE=1\nNEXT_PUBLIC_HEIGHT=${SIZE}1px',
    'app/page.jsx':
      "import { css } from 'burin'; export default () => <p className={css`height: ${process.env.NEXT_PUBLIC_HEIGHT};`} />;",
  });
  const server = await start(folder, 'turbopack');
  t.after(server.close);
  const get = async url => (await fetch(new URL(url, server.url))).text();
  const height = async () => /height: ?(\w+)/.exec(await get(/"stylesheet" href="(.*?)"/.exec(await get('/'))[1]))[1];
  assert.equal(await height(), '11px');
  edit(folder, '.env.local', '1px', '2px');
  for (const deadline = Date.now() + EVENT_LIMIT; (await height()) === '11px' && Date.now() < deadline;)
    await setTimeout(500);
  assert.equal(await height(), '12px');
});
