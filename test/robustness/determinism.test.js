const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const babel = require('@babel/core');
const { onDisk, styleFile, withManifest } = require('../support/project');
const { scratch, writeFiles } = require('../support/scratch');
const webpack = require('../support/webpack');

const NAMES = ['a.js', 'b.js', 'c.js'];
const ORDERS = [NAMES, NAMES.toReversed(), ['b.js', 'a.js', 'c.js']];
const usingShared = declarations => styleFile(declarations, "import { shared } from './shared';");
const reading = expression => styleFile(`content: JSON.stringify(String(${expression}))`);

const PROJECTS = {
  'a shared counter': {
    'shared.js': 'let count = 0; export const shared = () => ++count;',
    'a.js': usingShared('zIndex: shared()'),
    'b.js': usingShared('zIndex: shared(), order: shared()'),
    'c.js': usingShared('order: shared()'),
  },
  'a shared object that one file changes': {
    'shared.js': "export const shared = { color: 'red' };",
    'a.js': styleFile('...shared', "import { shared } from './shared'; shared.color = 'tan';"),
    'b.js': usingShared('...shared'),
    'c.js': usingShared('backgroundColor: shared.color'),
  },
  'a module that patches a built-in prototype': {
    'shared.js': 'Array.prototype.patches = ([].patches ?? 0) + 1; export const shared = () => [].patches;',
    'a.js': usingShared('zIndex: shared()'),
    'b.js': reading('[].patches'),
    'c.js': usingShared('order: shared()'),
  },
  'a function that patches a prototype reached through a value': {
    'shared.js':
      'export function shared() { const p = Object.getPrototypeOf([]); return (p.patches = (p.patches ?? 0) + 1); }',
    'a.js': usingShared('zIndex: shared()'),
    'b.js': reading('[].patches'),
    'c.js': usingShared('order: shared()'),
  },
  'assets and keyframes': {
    'image.svg': '<svg/>',
    'shared.js': "import image from './image.svg'; export const shared = `url(${image})`;",
    'a.js': usingShared('backgroundImage: shared'),
    'b.js': usingShared('animationName: { to: { backgroundImage: shared } }'),
    'c.js': styleFile("maskImage: 'url(./image.svg)', paddingLeft: '1px'"),
  },
};

function nestedCheckout(files) {
  const folder = path.join(scratch(), 'other place', '[left]');
  writeFiles(folder, withManifest(files));
  return folder;
}

/** Each gives a function that compiles the named files in order, and keeps its caches between calls. */
const HOSTS = {
  loader(folder) {
    const options = {};
    return async names => {
      const config = { entry: names.map(name => `./${name}`), parallelism: 1 };
      const { errors, sources } = await webpack.build(folder, { options, config, run: false });
      assert.deepEqual(errors, []);
      return Object.fromEntries(names.map(name => [name, sources[name]]));
    };
  },
  preset(cwd) {
    const options = { cwd, babelrc: false, configFile: false, presets: [[require.resolve('burin/babel-preset'), {}]] };
    return names =>
      Object.fromEntries(names.map(name => [name, babel.transformFileSync(path.join(cwd, name), options).code]));
  },
};

for (const [name, open] of Object.entries(HOSTS)) {
  describe(name, () => {
    for (const [kind, files] of Object.entries(PROJECTS)) {
      test(`compiles ${kind} alike in any order, folder and state of the cache`, async () => {
        const alone = {};
        for (const file of NAMES) Object.assign(alone, await open(onDisk(files))([file]));
        for (const file of NAMES) assert.match(alone[file], /__styles/);
        for (const order of ORDERS) assert.deepEqual(await open(onDisk(files))(order), alone);
        const compile = open(nestedCheckout(files));
        for (const order of ORDERS) assert.deepEqual(await compile(order), alone);
        assert.equal([].patches, undefined);
      });
    }
  });
}

test("extracted output is the same in another folder and from webpack's disk cache", async () => {
  const files = { ...PROJECTS['assets and keyframes'], 'entry.js': NAMES.map(name => `import './${name}';`).join('') };
  const build = (folder, cache) =>
    webpack.build(folder, {
      extract: true,
      run: false,
      config: { mode: 'production', optimization: { minimize: false }, cache },
    });
  const expected = await build(onDisk(files), false);
  assert.deepEqual(expected.errors, []);
  assert.match(expected.css, /@keyframes/);

  const folder = nestedCheckout(files);
  webpack.backdate(folder);
  const cache = { type: 'filesystem', cacheDirectory: scratch() };
  assert.deepEqual((await build(folder, cache)).files, expected.files);
  const warm = await build(folder, cache);
  assert.deepEqual(warm.built, []);
  assert.deepEqual(warm.files, expected.files);
});
