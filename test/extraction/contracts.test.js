const assert = require('node:assert/strict');
const { test } = require('node:test');
const { BurinPlugin } = require('burin/webpack');
const HtmlPlugin = require('html-webpack-plugin');
const CssPlugin = require('mini-css-extract-plugin');
const { edit } = require('../support/edits');
const { onDisk, styleFile } = require('../support/project');
const { build, rebuild } = require('../support/webpack');

test("a template that html-webpack-plugin renders has the classes of the app's sheet", async () => {
  const project = onDisk({
    'entry.js': "export { box } from './box.js';",
    'box.js': `import { createDOMRenderer, makeStyles } from '@griffel/core';
      export const box = makeStyles({ a: { width: '5px' } })({ dir: 'ltr', renderer: createDOMRenderer() }).a;`,
    'page.js': `import { css } from '@linaria/core';
      import { box } from './box.js';
      const onlyHere = css\`height: 6px;\`;
      export default () => \`<p class="\${box} \${onlyHere}"></p>\`;`,
  });
  const plugins = [
    new HtmlPlugin({ template: 'page.js' }),
    new CssPlugin(),
    new BurinPlugin({ classNameHashSalt: 'shop' }),
  ];
  const { errors, files } = await build(project, { run: false, use: [], config: { plugins, externals: {} } });
  assert.deepEqual(errors, []);
  const [, atom, template] = /class="\S+ (\w+) (\w+)"/.exec(files['index.html']);
  assert.deepEqual(files['main.css'].match(/^\..*/gm), [`.${template}{height:6px;}`, `.${atom}{width:5px;}`]);
});

test('a file in a url() is emitted even where the parser is told to leave `new URL` alone', async () => {
  const project = { 'entry.js': styleFile("backgroundImage: 'url(./a.png)'"), 'a.png': 'x' };
  const rules = [{ test: /\.js$/, parser: { url: false } }];
  const { css } = await build(project, { extract: true, rules });
  assert.match(css, /url\(\/static\/a\.png\)/);
});

test('watch mode rebuilds with burin/loader behind ts-loader', async () => {
  const project = {
    'entry.ts': styleFile("color: 'teal'"),
    'tsconfig.json':
      '{ "compilerOptions": { "module": "es2020", "moduleResolution": "bundler", "skipLibCheck": true, "types": [] } }',
  };
  const module = { rules: [{ test: /\.ts$/, use: ['ts-loader', require.resolve('burin/loader')] }] };
  const settings = { extract: true, config: { module } };
  const [, after] = await rebuild(project, settings, folder => edit(folder, 'entry.ts', 'teal', 'tomato'));
  assert.match(after.css, /color:tomato/);
});

test("a package's broken rule is left out with a warning, and its font is no longer imported", async () => {
  const project = {
    'entry.js': "export * from 'kit';",
    'node_modules/kit/package.json': '{}',
    'node_modules/kit/a.ttf': 'font',
    'node_modules/kit/index.js': `import _asset from './a.ttf';
      import { __styles } from '@griffel/react';
      export const use = __styles({ a: { a: 'fa', b: 'fb' } }, { d: ['.fa{content:"}', '.fb{src:url(' + _asset + ');}'] });`,
  };
  const { errors, warnings, css } = await build(onDisk(project), { extract: true, exclude: /node_modules/ });
  assert.deepEqual(errors, []);
  assert.match(warnings.join(), /unclosed bracket or string/);
  assert.deepEqual(css.match(/^\..*/gm), ['.fb{src:url(/static/a.ttf);}']);
});
