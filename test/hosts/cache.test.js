const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { mock, test } = require('node:test');
const fc = require('fast-check');
const { Builder } = require('../../dist/src/builder/index.js');
const { BIN } = require('../support/command');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { runs } = require('../support/property');
const { writeFiles } = require('../support/scratch');
const vite = require('../support/vite');

const CACHE = 'node_modules/.cache/burin';
const cacheFiles = folder => fs.readdirSync(path.join(folder, CACHE)).map(name => path.join(folder, CACHE, name));

const PROJECT = {
  'entry.js': "export * from './card'; export * from './badge'; export * from './plain';",
  'card.js': styleFile(
    'color: ink, top: `${gap}px`, left: SIDE',
    "import { ink } from './theme'; import { gap } from 'scale';",
  ),
  'badge.js': styleFile(
    "color: tint ?? 'tan', order: process.env.BURIN_TEST_ORDER ?? 0",
    "import * as all from './barrel'; const { tint } = all;",
  ).replace('useStyles', 'useBadge'),
  'plain.js':
    "import { makeStyles } from './ui'; export const usePlain = makeStyles({ root: { maskImage: 'url(./dot.svg)' } });",
  'ui.js': "export { makeStyles } from '@griffel/react';",
  'dot.svg': '<svg/>',
  'theme/index.js': "export const ink = 'red';",
  'barrel.js': "export * from './more';",
  'more.js': 'export const other = 1;',
  'node_modules/scale/package.json': '{ "name": "scale", "main": "a.js" }',
  'node_modules/scale/a.js': 'exports.gap = 1;',
  'node_modules/scale/b.js': 'exports.gap = 2;',
};

const ink = fc.constantFrom('red', 'tan', 'blue');
const writes = (file, text) => text.map(contents => ({ write: { [file]: contents } }));
const FILES = ['theme.js', 'theme.ts', 'theme/index.js', 'theme/index.ts'];
const change = fc.oneof(
  ...FILES.map(file =>
    writes(
      file,
      ink.map(value => `export const ink = '${value}';`),
    ),
  ),
  writes('theme/index.js', fc.constantFrom('export const ink = window.ink;', 'export const ink = ;')),
  writes('more.js', fc.constantFrom("export const tint = 'plum';", 'export const other = 1;')),
  writes('ui.js', fc.constantFrom(PROJECT['ui.js'], 'export const makeStyles = slots => slots;')),
  writes('node_modules/scale/a.js', fc.constantFrom('exports.gap = 3;', 'exports.gap = 4;')),
  writes(
    'node_modules/scale/package.json',
    fc.constantFrom('a', 'b').map(name => `{ "name": "scale", "main": "${name}.js" }`),
  ),
  writes('dot.svg', fc.constant('<svg id="new"/>')),
  fc.record({ remove: fc.constantFrom(...FILES, 'dot.svg') }),
  fc.record({ rename: fc.tuple(fc.constantFrom(...FILES), fc.constantFrom(...FILES)) }),
  fc.record({ variable: fc.constantFrom('1', '2', undefined) }),
  fc.record({
    options: fc.constantFrom(
      { define: { SIDE: 5 } },
      { classNameHashSalt: 'a' },
      { onUnknown: 'error' },
      { modules: [{ moduleSource: '@griffel/react', importName: null }] },
      {},
    ),
  }),
  fc.record({ alias: fc.constantFrom('a', 'b') }),
);

/** Applies the changes one by one, and after each compares what `build` gives with the cache and without. */
async function assertAlwaysEqual(changes, build) {
  const folder = onDisk(PROJECT);
  const at = file => path.join(folder, file);
  const state = { options: {} };
  delete process.env.BURIN_TEST_ORDER;
  for (const [index, item] of [{}, ...changes].entries()) {
    writeFiles(folder, item.write ?? {});
    if (item.remove) fs.rmSync(at(item.remove), { force: true });
    if (item.rename && fs.existsSync(at(item.rename[0]))) fs.renameSync(...item.rename.map(at));
    if (item.variable) process.env.BURIN_TEST_ORDER = item.variable;
    else if ('variable' in item) delete process.env.BURIN_TEST_ORDER;
    if (item.alias) state.alias = { scale: at(`node_modules/scale/${item.alias}.js`) };
    state.options = item.options ?? state.options;
    const options = { define: { SIDE: 0 }, ...state.options };
    const cached = await build(folder, options, state.alias);
    // Two failures are equal too, so the project must start out sound.
    if (index === 0) assert.match(JSON.stringify(cached), /color:red/);
    assert.deepEqual(cached, await build(folder, { ...options, cache: false }, state.alias));
  }
  assert.notEqual(cacheFiles(folder).length, 0);
}

const compile = mock.method(require('../../dist/src/builder/compile.js'), 'compile').mock;
const cachedOutputs = new WeakSet();

/** Whether `compileAll` got this output without compiling its file. */
const isFromCache = output => cachedOutputs.has(output);

/** As the command does it, with a new builder each time. */
function compileAll(folder, options, files = ['card.js', 'badge.js', 'plain.js']) {
  const builder = new Builder(options, { root: folder });
  const outputs = files.map(name => {
    const file = path.join(folder, name);
    const input = { file, text: fs.readFileSync(file, 'utf8') };
    compile.resetCalls();
    const output = builder.compileAlone(input, { extract: true, maps: { code: true } });
    if (compile.callCount() === 0) cachedOutputs.add(output);
    return output;
  });
  builder.save();
  return outputs;
}

const plain = ({ code, map, styles, assets, counts, diagnostics, watch }) =>
  JSON.parse(
    JSON.stringify({
      code,
      map,
      styles,
      assets,
      counts,
      diagnostics,
      watched: [...watch.files].sort(),
      variables: [...watch.variables],
    }),
  );

test('after any changes, a cached build equals one without the cache', () =>
  fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 14 }), changes =>
      assertAlwaysEqual(changes, (folder, options) => compileAll(folder, options).map(plain)),
    ),
    runs(20),
  ));

test("the same holds with Vite's resolver and aliases", () =>
  fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 10 }), changes =>
      assertAlwaysEqual(changes, async (folder, options, alias) => {
        const { files, warnings, errors } = await vite.build(folder, {
          options,
          config: { resolve: { alias }, define: { SIDE: 0 } },
        });
        // Which error stops a build first is up to the bundler's threads.
        return errors.length > 0 ? 'failed' : { files, warnings: warnings.sort() };
      }),
    ),
    runs(4),
  ));

test('a second build comes from the cache, with its warnings', () => {
  const folder = onDisk(PROJECT);
  const [first, second] = [compileAll(folder, {}), compileAll(folder, {})];
  assert.deepEqual([first.some(isFromCache), second.every(isFromCache)], [false, true]);
  assert.match(second[0].diagnostics[0].summary, /`SIDE` can't be known/);
});

test('a new name for a package reaches every style that names one of its templates', () => {
  const user =
    "import { css } from 'burin'; import { box } from './kit/box'; export const own = css`.${box} & { top: 0; }`;";
  const folder = onDisk({
    'kit/package.json': '{ "name": "one" }',
    'kit/box.js': "import { css } from 'burin'; export const box = css`color: red;`;",
    'a.js': user,
    'b.js': user,
  });
  const rulesWith = options =>
    compileAll(folder, options, ['a.js', 'b.js'])
      .map(plain)
      .map(({ styles }) => styles);
  const before = rulesWith({});
  writeFiles(folder, { 'kit/package.json': '{ "name": "two" }' });
  const after = rulesWith({});
  assert.notDeepEqual(after, before);
  assert.deepEqual(after, rulesWith({ cache: false }));
});

const NOT_KEPT = {
  'Date.now()': ['order: Date.now()', {}],
  'Math.random()': ['order: Math.random()', {}],
  "the list of the shell's variables": ['order: Object.keys(process.env).length', {}],
  'a function among the options': ['order: 1', { evaluationRules: [{ test: () => true, action: 'ignore' }] }],
  'a Babel plugin': [
    'order: 1',
    { babelOptions: { plugins: [require.resolve('@babel/plugin-transform-class-properties')] } },
  ],
  'cache: false': ['order: 1', { cache: false }],
};

for (const [name, [declaration, options]] of Object.entries(NOT_KEPT)) {
  test(`with ${name}, nothing is kept`, () => {
    const folder = onDisk({ 'a.js': styleFile(declaration) });
    compileAll(folder, options, ['a.js']);
    assert.equal(isFromCache(compileAll(folder, options, ['a.js'])[0]), false);
  });
}

const DAMAGE = {
  'cut short': bytes => bytes.subarray(0, -20),
  emptied: () => '',
  'changed in one value': bytes => `${bytes}`.replaceAll('color:tan', 'color:red'),
};

for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`a cache that was ${name} costs only time, and mends`, () => {
    const folder = onDisk(PROJECT);
    const expected = compileAll(folder, {}).map(plain);
    for (const file of cacheFiles(folder)) fs.writeFileSync(file, damage(fs.readFileSync(file)));
    assert.deepEqual(compileAll(folder, {}).map(plain), expected);
    assert.ok(compileAll(folder, {}).every(isFromCache));
  });
}

test("a cache that can't be written costs only time", () => {
  const folder = onDisk(PROJECT);
  assert.deepEqual(
    compileAll(folder, { cache: 'dot.svg/cache' }).map(plain),
    compileAll(folder, { cache: false }).map(plain),
  );
});

test('two builds that share the folder both keep their results', () => {
  const folder = onDisk(PROJECT);
  const builders = ['card.js', 'badge.js'].map(name => {
    const builder = new Builder({}, { root: folder });
    builder.compileAlone(
      { file: path.join(folder, name), text: PROJECT[name] },
      { extract: true, maps: { code: true } },
    );
    return builder;
  });
  for (const builder of builders) builder.save();
  assert.ok(compileAll(folder, {}, ['card.js', 'badge.js']).every(isFromCache));
});

test('the folder stays bounded under edits and changing options, and loses no file of anyone else', () => {
  const folder = onDisk({ ...PROJECT, [`${CACHE}/notes.txt`]: 'mine' });
  for (let edit = 0; edit < 20; edit++) {
    writeFiles(folder, { 'theme/index.js': `export const ink = '#${100 + edit}';` });
    compileAll(folder, { define: { SIDE: 0 } });
  }
  assert.ok(cacheFiles(folder).length <= 10);
  for (let salt = 0; salt < 70; salt++) compileAll(folder, { classNameHashSalt: `${salt}` }, ['plain.js']);
  assert.equal(cacheFiles(folder).length, 64 + 1);
  assert.equal(fs.readFileSync(path.join(folder, CACHE, 'notes.txt'), 'utf8'), 'mine');
});

const KILLER = `const fs = require('node:fs');
const { writeFileSync } = fs;
fs.writeFileSync = (file, bytes, ...rest) => {
  if (!/\\.burin/.test(file)) return writeFileSync(file, bytes, ...rest);
  writeFileSync(file, bytes.subarray(0, bytes.length / 2));
  process.kill(process.pid, 'SIGKILL');
};`;

test('a build that is killed while it writes the cache leaves the next one right', () => {
  const cwd = onDisk({
    'killer.js': KILLER,
    'src/a.js': styleFile('color', "import { color } from './b';"),
    'src/b.js': "export const color = 'red';",
  });
  const run = (flags, ...more) =>
    spawnSync(process.execPath, [...flags, BIN, 'build', 'src', '--out', 'out', ...more], { cwd });
  const outputOf = (...more) => {
    assert.equal(run([], '--clean', ...more).status, 0);
    return readFiles(path.join(cwd, 'out'));
  };
  outputOf();
  writeFiles(cwd, { 'src/b.js': "export const color = 'tan';" });
  assert.equal(run(['--require', './killer.js']).signal, 'SIGKILL');
  const after = outputOf();
  assert.match(`${after['a.js']}`, /color:tan/);
  assert.deepEqual([outputOf(), outputOf('--no-cache')], [after, after]);
});
