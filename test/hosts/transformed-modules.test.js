const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { onDisk, styleFile } = require('../support/project');
const { scratch } = require('../support/scratch');

/*
 * Each host gets one step, a loader or a plugin, made from the same description:
 *
 * - `test` picks the files, and `from` and `to` are what it replaces in them.
 * - `toFile` names a file that holds `to`, which the step reads and watches.
 * - `log` names a file to which it adds the path of each file that it gets.
 */
function edit({ from, to, toFile, log }, text, file, watch) {
  const fs = require('node:fs');
  if (log) fs.appendFileSync(log, `${file}\n`);
  if (toFile) watch(toFile);
  return text.replace(from, toFile ? fs.readFileSync(toFile, 'utf8') : to);
}

const LOADER = `${edit}
module.exports = function (text) { return edit(this.getOptions(), text, this.resourcePath, this.addDependency); };`;

const byLoader = (bundler, rule) => ({
  driver: '../support/webpack',
  settings({ name = 'brand', test, ...options }) {
    const loader = path.join(scratch({ [`${name}-loader.cjs`]: LOADER }), `${name}-loader.cjs`);
    return { bundler, extract: true, rules: [{ test, loader, options, ...rule }] };
  },
});

const HOOKS = {
  transform: step => ({
    transform(text, id) {
      return step.test.test(id) ? edit(step, text, id, file => this.addWatchFile(file)) : null;
    },
  }),
  load: step => ({
    async load(id) {
      return step.test.test(id) ? edit(step, fs.readFileSync(id, 'utf8'), id, file => this.addWatchFile(file)) : null;
    },
  }),
  filtered: step => ({
    transform: {
      filter: { id: step.test },
      handler(text, id) {
        return { code: edit(step, text, id, file => this.addWatchFile(file)), map: null };
      },
    },
  }),
};

const byPlugin = (driver, own, hook, enforce) => ({
  driver,
  settings: step => ({ ...own, config: { plugins: [{ name: step.name ?? 'brand', enforce, ...HOOKS[hook](step) }] } }),
});
const byVite = (version, ...rest) => byPlugin('../support/vite', { version }, ...rest);
const byRollup = (bundler, hook) => byPlugin('../support/rollup', { bundler }, hook);

const byEsbuild = {
  driver: '../support/esbuild',
  settings(step) {
    function load({ path: file }) {
      const watchFiles = [];
      const contents = edit(step, fs.readFileSync(file, 'utf8'), file, other => watchFiles.push(other));
      return { contents, loader: 'default', watchFiles };
    }
    const setup = build => build.onLoad({ filter: step.test }, load);
    return { config: { plugins: [{ name: step.name ?? 'brand', setup }] } };
  },
};

/** These get every kind of input. */
const HOSTS = {
  webpack: byLoader('webpack'),
  rspack: byLoader('rspack'),
  vite: byVite('vite', 'transform'),
  vite7: byVite('vite7', 'transform'),
  rollup: byRollup('rollup', 'transform'),
  rolldown: byRollup('rolldown', 'transform'),
  esbuild: byEsbuild,
};

/** The other places at which a step can stand. */
const STAGES = {
  'webpack, post': byLoader('webpack', { enforce: 'post' }),
  'rspack, post': byLoader('rspack', { enforce: 'post' }),
  'vite, load': byVite('vite', 'load', 'pre'),
  'vite, pre': byVite('vite', 'filtered', 'pre'),
  'vite, post': byVite('vite', 'transform', 'post'),
  'vite6, post': byVite('vite6', 'transform', 'post'),
  'rollup, load': byRollup('rollup', 'load'),
  'rolldown, filtered': byRollup('rolldown', 'filtered'),
};

const BRAND = { test: /ink\.\w+$/, from: 'peru', to: 'plum' };
const INK = "export const ink = 'peru';";
const entry = (from, value = 'ink') => styleFile(`color: ${value}`, `import { ink } from '${from}';`);
const SIMPLE = { 'entry.js': entry('./ink.js'), 'ink.js': INK };

/** Each gives `peru` as it is written. */
const PROJECTS = {
  'a JSON file': {
    'entry.js': styleFile('color: tokens.ink', "import tokens from './ink.json';"),
    'ink.json': '{ "ink": "peru" }',
  },
  'a file behind the barrel of a package': {
    'entry.js': entry('palette'),
    'node_modules/palette/package.json': '{ "name": "palette", "type": "module", "main": "index.js" }',
    'node_modules/palette/index.js': "export * from './gap.js';\nexport * from './ink.js';",
    'node_modules/palette/gap.js': 'export const gap = 1;',
    'node_modules/palette/ink.js': INK,
  },
  'a file with styles of its own, which imports the style file': {
    'entry.js': `${entry('./ink.js')}\nexport function size() { return 3; }`,
    'ink.js': `${styleFile('zIndex: size()', "import { size } from './entry.js';")}
import { css } from '@linaria/core';
export const note = css\`order: \${size()};\`;
${INK}`,
  },
};

const colorsIn = ({ css }) => [...css.matchAll(/color: ?(\w+)/g)].map(match => match[1]);

function assertColor(result, color) {
  assert.deepEqual([...result.errors, ...result.warnings], []);
  assert.deepEqual(colorsIn(result), [color]);
}

const build = ({ driver, settings }, project, step, more) =>
  require(driver).build(onDisk(project), { ...settings(step), ...more });

for (const [name, host] of Object.entries({ ...HOSTS, ...STAGES })) {
  test(`${name}: a style gets a TypeScript file's changed value, though the step is named like a compiler`, async () => {
    const project = { 'entry.js': entry('./ink.ts'), 'ink.ts': "export const ink: string = 'peru';" };
    const name = host.driver.endsWith('vite') ? 'vite:esbuild' : 'babel';
    assertColor(await build(host, project, { ...BRAND, name }), 'plum');
  });
}

for (const [name, host] of Object.entries(HOSTS)) {
  describe(name, () => {
    for (const [kind, project] of Object.entries(PROJECTS)) {
      test(`a style gets the changed value of ${kind}`, async () =>
        assertColor(await build(host, project, BRAND), 'plum'));
    }

    test('a style finds an export that the step adds behind a barrel', async () => {
      const project = { 'entry.js': entry('./all.js'), 'all.js': "export * from './ink.js';", 'ink.js': 'export {};' };
      assertColor(await build(host, project, { ...BRAND, from: 'export {};', to: INK }), 'peru');
    });

    test('a message points into the file as it is written', async () => {
      const project = { ...SIMPLE, 'ink.js': '\nexport const ink = window.ink;' };
      const { warnings } = await build(host, project, { ...BRAND, from: /^/, to: '/* (c) Acme */\n\n\n' });
      assert.match(warnings.join(), /ink\.js:2:20/);
      assert.doesNotMatch(warnings.join(), /Acme/);
    });

    test('the step runs once for all the styles that read a file', async () => {
      const names = ['a', 'b', 'c', 'd'];
      const project = {
        ...SIMPLE,
        ...Object.fromEntries(names.map(name => [`${name}.js`, SIMPLE['entry.js']])),
        'entry.js': names.map(name => `export { useStyles as ${name} } from './${name}.js';`).join('\n'),
      };
      const log = path.join(scratch(), 'log');
      assertColor(await build(host, project, { ...BRAND, log }), 'plum');
      // The other runs are the bundler's own. With burin, esbuild builds twice.
      assert.equal(fs.readFileSync(log, 'utf8').trim().split('\n').length, name === 'esbuild' ? 3 : 2);
    });

    test("burin's cache follows a step that is added, changed and removed", async () => {
      const [folder, options] = [onDisk(SIMPLE), { cache: scratch() }];
      const none = { ...BRAND, test: /never$/ };
      for (const step of [none, BRAND, { ...BRAND, to: 'teal' }, none])
        assertColor(await build(host, folder, step, { options }), step === none ? 'peru' : step.to);
    });

    test('watch mode follows a file that the step depends on', async () => {
      const folder = onDisk({ ...SIMPLE, 'brand.txt': 'plum' });
      const toFile = path.join(folder, 'brand.txt');
      const settings = host.settings({ ...BRAND, toFile });
      const results = await require(host.driver).rebuild(folder, settings, () => fs.writeFileSync(toFile, 'teal'));
      assert.deepEqual(results.map(colorsIn), [['plum'], ['teal']]);
    });
  });
}

for (const version of ['vite', 'vite7', 'vite6']) {
  test(`${version}: a normal plugin gets the JavaScript that Vite has made of TypeScript`, async () => {
    const project = { 'entry.js': entry('./ink.ts'), 'ink.ts': "export const ink: string = 'peru';" };
    const step = { ...BRAND, from: 'ink = "peru"', to: 'ink = "plum"' };
    assertColor(await build(byVite(version, 'transform'), project, step), 'plum');
  });

  test(`${version}: the dev server gives a style the changed value`, async t => {
    const project = { 'entry.js': entry('./ink.ts'), 'ink.ts': "export const ink: string = 'peru';" };
    const { config } = byVite(version, 'transform').settings(BRAND);
    const server = await require('../support/vite').develop(onDisk(project), {
      version,
      options: { extract: false },
      config: { ...config, optimizeDeps: { noDiscovery: true }, server: { preTransformRequests: false } },
    });
    t.after(() => server.close());
    const { code } = await server.environments.client.transformRequest('/entry.js');
    assert.deepEqual(colorsIn({ css: code }), ['plum']);
  });
}

test('a plugin whose output burin cannot get leaves the call, with a warning', async () => {
  const plugin = {
    name: 'brand',
    async transform(text, id) {
      if (!id.endsWith('ink.js')) return null;
      const { code } = await this.load({ id: id.replace('ink.js', 'other.js') });
      return code;
    },
  };
  const project = { ...SIMPLE, 'other.js': "export const ink = 'plum';" };
  const settings = { bundler: 'rollup', config: { plugins: [plugin] } };
  const { warnings, leftCalls } = await require('../support/rollup').build(project, settings);
  assert.match(warnings.join(), /the plugin 'brand' may change/);
  assert.deepEqual(leftCalls, ['makeStyles']);
});

for (const name of ['webpack, post', 'rspack, post', 'vite', 'vite7', 'rolldown']) {
  const host = STAGES[name] ?? HOSTS[name];
  const project = { 'entry.ts': styleFile('color: ink', "const ink: string = 'peru'; export const size = 'wide';") };
  const step = { ...BRAND, test: /entry\.ts$/ };

  test(`${name}: a later step that changes the style file's own value leaves the call, with a warning`, async () => {
    const { errors, warnings, leftCalls } = await build(host, project, step);
    assert.deepEqual(errors, []);
    assert.match(warnings.join(), /entry\.ts:3:.*changes after burin has run/s);
    assert.deepEqual(leftCalls, ['makeStyles']);
  });

  test(`${name}: a later step that changes another value of the style file changes nothing`, async () =>
    assertColor(await build(host, project, { ...step, from: 'wide', to: 'slim' }), 'peru'));
}
