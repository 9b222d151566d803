const assert = require('node:assert/strict');
const { after, before, describe, test } = require('node:test');
const { launch, open } = require('../support/browser');
const { bundlerOf } = require('../support/bundlers');
const { onDisk } = require('../support/project');
const { serve } = require('../support/static-server');
const { extract } = require('./extract');

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Builds for a browser, and gives the output under `folder/`. */
async function built(project, folder, { plugins = [], config, output, ...settings }) {
  const { CssPlugin } = bundlerOf(settings);
  const { BurinPlugin } = require('burin/webpack');
  const own = [new CssPlugin({ filename: '[name].[contenthash].css' }), new BurinPlugin(settings.pluginOptions)];
  const { files } = await extract(project, {
    output: { publicPath: 'auto', uniqueName: folder, ...output },
    config: { externals: {}, plugins: [...own, ...plugins], ...config },
    ...settings,
  });
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

async function visit(t, files, names) {
  const tag = name =>
    name.endsWith('.css') ? `<link rel="stylesheet" href="${name}">` : `<script src="${name}"></script>`;
  const server = await serve({ ...files, 'index.html': `<!doctype html><body>${names.map(tag).join('')}` });
  t.after(server.close);
  return open(browser, server.url);
}

const exposed = ink => `import { makeResetStyles, makeStyles } from '@griffel/core';
import shared from 'kit';
const base = makeResetStyles({ color: '${ink}' });
const more = makeStyles({ on: { color: 'dark${ink}', ':hover': { color: 'light${ink}' } } });
export default [base({ dir: 'ltr' }), base({ dir: 'ltr' }) + ' ' + more({ dir: 'ltr' }).on, shared];`;

const REMOTE = {
  'entry.js': '',
  'a.js': exposed('blue'),
  'b.js': exposed('green'),
  'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
  'node_modules/kit/index.js': `import { makeResetStyles } from '@griffel/core';
export default makeResetStyles({ color: 'red' })({ dir: 'ltr' });`,
};

async function colorsFromRemote() {
  await globalThis.remote.init({});
  const { document, getComputedStyle } = globalThis;
  const first = (await globalThis.remote.get('./A'))().default;
  const elements = first.map(className =>
    document.body.appendChild(Object.assign(document.createElement('p'), { className })),
  );
  const read = () => elements.map(element => getComputedStyle(element).color);
  const alone = read();
  await globalThis.remote.get('./B');
  return [alone, read()];
}

const app = (id, style) => `import { makeStyles, mergeClasses } from '@griffel/core';
import { useBase, useKit } from 'kit';
const useOwn = makeStyles({ root: { ${style} } });
const options = { dir: 'rtl' };
const className = mergeClasses(useBase(options), useKit(options).root, useOwn(options).root);
document.body.append(Object.assign(document.createElement('p'), { id: '${id}', className }));`;

const APPS = {
  'a.js': app('a', "minWidth: '10px', paddingLeft: '1px'"),
  'b.js': app('b', "color: 'red'"),
  'node_modules/kit/index.js': `import { __resetStyles, __styles } from '@griffel/core';
export const useBase = __resetStyles('r1base', null, ['.r1base{min-width:96px;}']);
export const useKit = __styles(
  { root: { uwmqm3: ['fleft', 'fright'] } },
  { d: ['.fleft{padding-left:8px;}', '.fright{padding-right:8px;}'] },
);`,
};

for (const bundler of ['webpack', 'rspack']) {
  describe(bundler, () => {
    for (const [split, mode] of [
      [true, 'development'],
      [false, 'production'],
    ]) {
      test(`a remote brings all its rules to a host with no style tool, with split: ${split}`, async t => {
        const { container } = bundlerOf({ bundler }).bundle;
        const federation = new (container.ModuleFederationPluginV1 ?? container.ModuleFederationPlugin)({
          name: 'remote',
          filename: 'remoteEntry.js',
          exposes: { './A': './a.js', './B': './b.js' },
          shared: { kit: { requiredVersion: false } },
        });
        const settings = {
          bundler,
          plugins: [federation],
          pluginOptions: { split },
          config: { mode, performance: false },
        };
        const page = await visit(t, await built(REMOTE, 'remote', settings), ['remote/remoteEntry.js']);
        const colors = ['rgb(0, 0, 255)', 'rgb(0, 0, 139)', 'rgb(255, 0, 0)'];
        assert.deepEqual(await page.evaluate(colorsFromRemote), [colors, colors]);
        assert.deepEqual(page.problems, []);
      });
    }

    test("with salts, one app's sheet leaves another's overrides of a precompiled package alone", async t => {
      const folder = onDisk(APPS);
      const build = name =>
        built(folder, name, { bundler, entry: `./${name}.js`, options: { classNameHashSalt: name } });
      const files = { ...(await build('a')), ...(await build('b')) };
      const page = await visit(t, files, Object.keys(files));
      const sizes = '[a, b].map(e => getComputedStyle(e)).map(s => `${s.minWidth} ${s.paddingRight}`)';
      assert.deepEqual(await page.evaluate(sizes), ['10px 1px', '96px 8px']);
    });
  });
}
