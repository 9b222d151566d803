const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { setTimeout } = require('node:timers/promises');
const { isDeepStrictEqual } = require('node:util');
const babel = require('@babel/core');
const { saveFiles } = require('../support/edits');
const { assertResult } = require('../support/expectations');
const { HOSTS: BUNDLERS } = require('../support/hosts');
const { EVENT_LIMIT } = require('../support/patience');
const { onDisk, styleFile } = require('../support/project');
const { scratch } = require('../support/scratch');
const { develop } = require('../support/vite');
const webpack = require('../support/webpack');

const PRESET = require.resolve('burin/babel-preset');
const RED = { declarations: 'color:red' };
const TAN = { declarations: 'color:tan', absent: 'color:red' };

const colored = color => `export const color = '${color}';`;
const write = files => folder => saveFiles(folder, files);
const remove = name => folder => fs.rmSync(path.join(folder, name));
const rename = (from, to) => folder => fs.renameSync(path.join(folder, from), path.join(folder, to));

function overwriteInSameSecond(folder) {
  const file = path.join(folder, 'tokens.js');
  const { mtimeMs } = fs.statSync(file);
  const time = new Date(Math.floor(mtimeMs / 1000) * 1000 + (mtimeMs % 1000 < 500 ? 750 : 250));
  saveFiles(folder, { 'tokens.js': colored('tan') });
  fs.utimesSync(file, time, time);
}

/** A watcher that is still starting overlooks a file with an old time, so a file that no style needs wakes it. */
const waking = edit => folder => {
  edit(folder);
  saveFiles(folder, { 'unrelated.js': '// Saved' });
};

const withSentinel = edit => folder => {
  edit(folder);
  saveFiles(folder, { '.sentinel': 'Saved' });
};

const BASE = {
  'unrelated.js': '',
  'entry.js': styleFile('color', "import { color } from './theme';"),
  'theme.js': "export { color } from './tokens';",
};

/** Resolution tries a file before a folder of the same name. */
const CHANGES = {
  'an edit that keeps the size and the second': {
    files: { 'tokens.js': colored('red') },
    edit: waking(overwriteInSameSecond),
  },
  'an edit to JSON': {
    files: {
      'tokens.js': "import all from './all.json'; export const { color } = all;",
      'all.json': '{"color":"red"}',
    },
    edit: write({ 'all.json': '{"color":"tan"}' }),
  },
  'a new file that wins resolution': {
    files: { 'tokens/index.js': colored('red') },
    edit: write({ 'tokens.js': colored('tan') }),
  },
  'a deletion that uncovers another file': {
    files: { 'tokens.js': colored('red'), 'tokens/index.js': colored('tan') },
    edit: remove('tokens.js'),
    restarted: ['Rollup in watch mode'],
  },
  'a rename that changes resolution': {
    files: { 'tokens/index.js': colored('red'), 'draft.js': colored('tan') },
    edit: waking(rename('draft.js', 'tokens.js')),
  },
  "a change to a package's main field": {
    files: { 'tokens/package.json': '{"main":"a.js"}', 'tokens/a.js': colored('red'), 'tokens/b.js': colored('tan') },
    edit: write({ 'tokens/package.json': '{"main":"b.js"}' }),
    // Vite itself keeps its answer for such an import until it restarts, and styles read what the page runs.
    restarted: ["Vite's dev server", 'Rollup in watch mode'],
  },
  'the deletion of a needed file': {
    files: { 'tokens.js': colored('red') },
    edit: remove('tokens.js'),
    after: { error: "can't be found" },
  },
  'the repair of a syntax error': {
    files: { 'tokens.js': 'export const color = ;' },
    before: { error: 'has a syntax error' },
    edit: write({ 'tokens.js': colored('tan') }),
  },
  'the repair of an exception': {
    files: { 'tokens.js': 'export const color = null.color;' },
    before: { error: 'throws TypeError' },
    edit: write({ 'tokens.js': colored('tan') }),
  },
  'the creation of a missing file': {
    before: { error: "can't be found" },
    edit: write({ 'tokens.js': colored('tan') }),
  },
};

const babelOptions = () => ({ babelrc: false, configFile: false, presets: [[PRESET, {}]] });
const babelLoader = options => ({
  use: [{ loader: require.resolve('babel-loader'), options: { ...babelOptions(), ...options } }],
});

async function aroundEdit(project, edit, build) {
  const folder = onDisk(project);
  webpack.backdate(folder);
  const before = await build(folder);
  edit(folder);
  return [before, await build(folder)];
}

const watch = (project, settings, edit) =>
  webpack.rebuild(project, { ...settings, entry: ['./entry.js', './unrelated.js'] }, edit);

/** Asks for the entry and its sheet as a page would, until the edit has changed the answer. */
async function underViteDev(project, edit, { restarts }) {
  const folder = onDisk(project);
  const server = await develop(folder, { config: { optimizeDeps: { noDiscovery: true } } });
  async function visit() {
    const errors = await server.transformRequest('/entry.js').then(
      () => [],
      error => [error.message],
    );
    const body = JSON.stringify({ keys: ['/entry.js'], fresh: [], roots: ['/entry.js'] });
    const sheet = await fetch(`${server.resolvedUrls.local[0]}@burin/sheet`, { method: 'POST', body });
    return { css: (await sheet.json()).css, errors, leftCalls: [] };
  }
  try {
    const before = await visit();
    edit(folder);
    if (restarts) await server.restart();
    // The server has no event for having dealt with a change, so the page asks until it has.
    const deadline = Date.now() + EVENT_LIMIT;
    while (isDeepStrictEqual(await visit(), before)) {
      assert.ok(Date.now() < deadline, 'The edit never changed what the server answers.');
      await setTimeout(20);
    }
    // The change may have arrived between that visit's two requests.
    return [before, await visit()];
  } finally {
    await server.close();
  }
}

const HOSTS = {
  'the loader in watch mode': (project, edit) => watch(project, {}, edit),
  'the loader under Rspack': (project, edit) => watch(project, { bundler: 'rspack' }, edit),
  "Vite's dev server": underViteDev,
  'esbuild in watch mode': (project, edit) => BUNDLERS.esbuild.rebuild(project, {}, edit),
  // With or without burin, these two watch only the last build's files.
  // Rollup keeps where its own imports led, so after some changes its bundle is wrong with no plugin too.
  'Rollup in watch mode': (project, edit, { restarts }) =>
    restarts
      ? aroundEdit(project, edit, folder =>
          BUNDLERS.rollup.build(folder, { options: { cache: path.join(folder, '.cache') } }),
        )
      : BUNDLERS.rollup.rebuild(project, {}, withSentinel(edit)),
  'Rolldown in watch mode': (project, edit) => BUNDLERS.rolldown.rebuild(project, {}, withSentinel(edit)),
  'one long-lived preset'(project, edit) {
    // Babel keeps a preset's instance for as long as it is given the same objects.
    const options = babelOptions();
    return aroundEdit(project, edit, cwd => {
      try {
        const { code } = babel.transformFileSync(path.join(cwd, 'entry.js'), { ...options, cwd });
        return { css: code, errors: [], leftCalls: [] };
      } catch (error) {
        return { css: '', errors: [error.message], leftCalls: [] };
      }
    });
  },
  "babel-loader's cache"(project, edit) {
    const settings = babelLoader({ cacheDirectory: scratch() });
    return aroundEdit(project, edit, folder => webpack.build(folder, settings));
  },
  // A failed Babel transform can list no dependencies, so it is tried again only when something else is saved.
  "babel-loader's cache in watch mode": (project, edit, { hasFailed }) =>
    watch(project, babelLoader({ cacheDirectory: scratch() }), hasFailed ? waking(edit) : edit),
};

for (const [name, rebuild] of Object.entries(HOSTS)) {
  describe(name, () => {
    for (const [change, { files, edit, before = RED, after = TAN, restarted = [] }] of Object.entries(CHANGES)) {
      const restarts = restarted.includes(name);
      test(`follows ${change}${restarts ? ', once restarted' : ''}`, async () => {
        const results = await rebuild({ ...BASE, ...files }, edit, { hasFailed: 'error' in before, restarts });
        assertResult(results[0], before);
        assertResult(results[1], after);
      });
    }
  });
}
