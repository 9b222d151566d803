const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { setTimeout } = require('node:timers/promises');
const babel = require('@babel/core');
const { Linter } = require('eslint');
const { assertResult } = require('../support/expectations');
const { HOSTS } = require('../support/hosts');
const { onDisk, styleFile } = require('../support/project');
const { scratch, writeFiles } = require('../support/scratch');
const { develop, VERSIONS } = require('../support/vite');
const webpack = require('../support/webpack');

/* Each change leaves the style file as it is, and makes one of its imports lead elsewhere. */

const RED = { declarations: 'color:red' };
const TAN = { declarations: 'color:tan', absent: 'color:red' };

const colored = color => `export const color = '${color}';`;
const installed = (folder, version, text) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: path.basename(folder), version, main: 'index.js' }),
  [`${folder}/index.js`]: text,
});

function link(folder, name, target) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(path.relative(path.dirname(file), path.join(folder, target)), `${file}.new`);
  fs.renameSync(`${file}.new`, file);
}

const STORE = 'node_modules/.pnpm';

const CHANGES = {
  'a link to a folder is swapped': {
    request: './brand/index.js',
    files: {
      'a/index.js': "export * from './ink.js';",
      'a/ink.js': colored('red'),
      'b/index.js': "export * from './ink.js';",
      'b/ink.js': colored('tan'),
    },
    links: { brand: 'a' },
    edit: folder => link(folder, 'brand', 'b'),
  },
  'a link to a file is swapped': {
    request: './ink.js',
    files: { 'a.js': colored('red'), 'b.js': colored('tan') },
    links: { 'ink.js': 'a.js' },
    edit: folder => link(folder, 'ink.js', 'b.js'),
  },
  'pnpm links another version of a package': {
    request: 'brand',
    files: {
      ...installed(`${STORE}/brand@1/node_modules/brand`, '1.0.0', colored('red')),
      ...installed(`${STORE}/brand@2/node_modules/brand`, '2.0.0', colored('tan')),
    },
    links: { 'node_modules/brand': `${STORE}/brand@1/node_modules/brand` },
    edit: folder => link(folder, 'node_modules/brand', `${STORE}/brand@2/node_modules/brand`),
  },
  'a package gets its own copy of a dependency': {
    request: 'brand',
    files: {
      ...installed('node_modules/brand', '1.0.0', "export { color } from 'palette';"),
      ...installed('node_modules/palette', '1.0.0', colored('red')),
    },
    edit: folder => writeFiles(folder, installed('node_modules/brand/node_modules/palette', '2.0.0', colored('tan'))),
  },
  "a workspace package's exports change": {
    request: 'brand',
    files: {
      'brand/package.json': '{ "name": "brand", "exports": "./a.js" }',
      'brand/a.js': colored('red'),
      'brand/b.js': colored('tan'),
    },
    links: { 'node_modules/brand': 'brand' },
    edit: folder => writeFiles(folder, { 'brand/package.json': '{ "name": "brand", "exports": "./b.js" }' }),
  },
  'a new file shadows a folder': {
    request: './theme/ink',
    files: { 'theme/ink/index.js': colored('red') },
    edit: folder => writeFiles(folder, { 'theme/ink.js': colored('tan') }),
  },
  'a missing file appears in a new folder': {
    request: './theme/dist/ink.js',
    files: { 'theme/other.js': '' },
    before: { error: "can't be found" },
    edit: folder => writeFiles(folder, { 'theme/dist/ink.js': colored('tan') }),
  },
};

/** The entry is TypeScript, whose compilers drop an import that a compiled call has left unused. */
function projectFor({ request, files, links = {} }) {
  const folder = onDisk({ 'entry.ts': styleFile('color', `import { color } from '${request}';`), ...files });
  for (const [name, target] of Object.entries(links)) link(folder, name, target);
  return folder;
}

const watching = host => (folder, edit) => HOSTS[host].rebuild(folder, {}, edit);

/** Rollup's and Rolldown's watchers see neither links nor new folders, so the next build is started by another file. */
const withAnotherSave = host => (folder, edit) =>
  watching(host)(folder, () => {
    edit(folder);
    writeFiles(folder, { '.sentinel': 'Saved' });
  });

/** Two builds that share only what `settingsFor` gives them. */
const twice = (host, settingsFor) => async (folder, edit) => {
  const settings = settingsFor();
  webpack.backdate(folder);
  const before = await HOSTS[host].build(folder, settings);
  edit(folder);
  return [before, await HOSTS[host].build(folder, settings)];
};

function underOnePreset(folder, edit) {
  const options = {
    cwd: folder,
    babelrc: false,
    configFile: false,
    presets: [[require.resolve('burin/babel-preset'), {}]],
  };
  function transform() {
    try {
      return { css: babel.transformFileSync(path.join(folder, 'entry.ts'), options).code, errors: [], leftCalls: [] };
    } catch (error) {
      return { css: '', errors: [error.message], leftCalls: [] };
    }
  }
  const before = transform();
  edit(folder);
  return [before, transform()];
}

/** Serves `root`, and asks for the entry and its sheet as a page would. */
async function withDevServer(root, version, use) {
  const server = await develop(root, { version, config: { optimizeDeps: { noDiscovery: true } } });
  async function visit() {
    const errors = await server.transformRequest('/entry.ts').then(
      () => [],
      error => [error.message],
    );
    const body = JSON.stringify({ keys: ['/entry.ts'], fresh: [], roots: ['/entry.ts'] });
    const sheet = await fetch(`${server.resolvedUrls.local[0]}@burin/sheet`, { method: 'POST', body });
    return { css: errors.length > 0 ? '' : (await sheet.json()).css, errors, leftCalls: [] };
  }
  /** The server has no event for having dealt with a change, so the page asks until it has. */
  async function visitUntil(isDone) {
    for (const deadline = Date.now() + 60_000; ; await setTimeout(20)) {
      const result = await visit();
      if (isDone(result) || Date.now() > deadline) return result;
    }
  }
  try {
    return await use(visitUntil);
  } finally {
    await server.close();
  }
}

const isTan = ({ css }) => css.includes('tan');

const underViteDev = version => (folder, edit) =>
  withDevServer(folder, version, async visitUntil => {
    const before = await visitUntil(() => true);
    edit(folder);
    return [before, await visitUntil(isTan)];
  });

const UPGRADES = ['pnpm links another version of a package', 'a package gets its own copy of a dependency'];
const OF_PACKAGES = [...UPGRADES, "a workspace package's exports change"];

/** `except` lists the changes that the tool itself overlooks, with or without burin. */
const RUNS = {
  'webpack in watch mode': { run: watching('webpack') },
  'Rspack in watch mode': { run: watching('rspack'), except: UPGRADES },
  'esbuild in watch mode': { run: watching('esbuild') },
  'the command in watch mode': { run: watching('command') },
  'Rollup in watch mode': { run: withAnotherSave('rollup') },
  'Rolldown in watch mode': { run: withAnotherSave('rolldown') },
  // The driver's sentinel is not watched after a first build that fails.
  'Vite 7 in watch mode': { run: withAnotherSave('vite7'), except: ['a missing file appears in a new folder'] },
  'Vite 8 in watch mode': { run: withAnotherSave('vite') },
  "Vite 7's dev server": { run: underViteDev('vite7'), except: OF_PACKAGES },
  "Vite 8's dev server": { run: underViteDev('vite'), except: OF_PACKAGES },
  "webpack's cache on disk": {
    run: twice('webpack', () => ({ config: { cache: { type: 'filesystem', cacheDirectory: scratch() } } })),
  },
  "burin's cache on disk": { run: twice('esbuild', () => ({ options: { cache: scratch() } })) },
  'one long-lived preset': { run: underOnePreset },
};

for (const [name, { run, except = [] }] of Object.entries(RUNS)) {
  describe(name, () => {
    for (const [what, change] of Object.entries(CHANGES).filter(([what]) => !except.includes(what))) {
      test(`a style follows when ${what}`, async () => {
        const [before, after] = await run(projectFor(change), change.edit);
        assertResult(before, change.before ?? RED);
        assertResult(after, TAN);
      });
    }
  });
}

for (const what of UPGRADES) {
  test(`under Rspack, a style file that is saved sees that ${what}`, async () => {
    const [, after] = await watching('rspack')(projectFor(CHANGES[what]), folder => {
      CHANGES[what].edit(folder);
      fs.appendFileSync(path.join(folder, 'entry.ts'), '// Saved');
    });
    assertResult(after, TAN);
  });
}

for (const version of VERSIONS) {
  test(`${version}'s dev server follows a workspace package whose dist is deleted and written again`, async () => {
    const folder = onDisk({
      'app/entry.ts': styleFile('color', "import { color } from 'brand';"),
      'brand/package.json': '{ "name": "brand", "exports": "./dist/index.js" }',
      'brand/dist/index.js': colored('red'),
    });
    link(folder, 'node_modules/brand', 'brand');
    await withDevServer(path.join(folder, 'app'), version, async visitUntil => {
      assertResult(await visitUntil(() => true), RED);
      // Once an edit has come through, the server is watching the file.
      const edited = await visitUntil(
        ({ css }) => css.includes('blue') || writeFiles(folder, { 'brand/dist/index.js': colored('blue') }),
      );
      assertResult(edited, { declarations: 'color:blue' });
      fs.rmSync(path.join(folder, 'brand/dist'), { recursive: true });
      assert.doesNotMatch((await visitUntil(({ css }) => !css.includes('blue'))).css, /blue/);
      writeFiles(folder, { 'brand/dist/index.js': colored('tan') });
      assertResult(await visitUntil(isTan), TAN);
    });
  });
}

test('a running ESLint follows a swapped link', () => {
  const files = { 'a/ink.js': colored('red'), 'b/ink.js': 'export const { color } = window;' };
  const folder = projectFor({ request: './brand/ink.js', files, links: { brand: 'a' } });
  const text = fs.readFileSync(path.join(folder, 'entry.ts'), 'utf8');
  const config = [require('burin/eslint').configs.recommended];
  const lint = () => new Linter({ cwd: folder }).verify(text, config, path.join(folder, 'entry.js'));
  assert.deepEqual(lint(), []);
  link(folder, 'brand', 'b');
  assert.match(lint()[0].message, /window/);
});

describe("webpack's settings apply inside a package", () => {
  const project = {
    'entry.js': styleFile('color', "import { color } from 'brand';"),
    'node_modules/brand/package.json': '{ "main": "index.js", "native": { "./ink.js": "./ink.web.js" } }',
    'node_modules/brand/index.js': "export * from './ink.js';",
    'node_modules/brand/ink.js': colored('red'),
    'node_modules/brand/ink.web.js': colored('tan'),
  };
  const swapInk = resolver =>
    resolver.getHook('described-resolve').tap({ name: 'swap', stage: -1 }, request => {
      if (request.request === './ink.js') request.request = './ink.web.js';
    });
  const SETTINGS = {
    aliasFields: { resolve: { aliasFields: ['native'] } },
    byDependency: { resolve: { byDependency: { esm: { extensionAlias: { '.js': ['.web.js', '.js'] } } } } },
    "a plugin on the resolver factory's hook": {
      config: { plugins: [({ resolverFactory }) => resolverFactory.hooks.resolver.for('normal').tap('swap', swapInk)] },
    },
  };
  for (const [name, settings] of Object.entries(SETTINGS))
    test(name, async () => assertResult(await webpack.build(onDisk(project), settings), TAN));
});
