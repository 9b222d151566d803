const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { saveFiles } = require('../support/edits');
const { onDisk } = require('../support/project');
const { scratch, writeFiles } = require('../support/scratch');
const { backdate, rebuild } = require('../support/webpack');
const { declarationsOf, extract, EXTRACTING, sheetNames } = require('./extract');
const { output, project } = require('./mixed-project');

/** The sheets and the assets. */
const stylingOf = ({ files }) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => /\.(css|svg)$/.test(name)));

async function coldBuild(folder) {
  const result = await extract(folder, { output });
  assert.match(result.css, /top:0/);
  return stylingOf(result);
}

describe('watch', () => {
  async function edited(edits) {
    const folder = onDisk(project);
    const [before, after] = await rebuild(folder, { ...EXTRACTING, output }, () => saveFiles(folder, edits));
    assert.deepEqual(after.errors, []);
    assert.notDeepEqual(stylingOf(after), stylingOf(before));
    assert.deepEqual(stylingOf(after), await coldBuild(folder));
    return after;
  }

  test('a removed style disappears', async () => {
    const { css } = await edited({ 'entry.js': project['entry.js'].replace('color: ink,', '') });
    assert.ok(!declarationsOf(css).includes('color:red'));
  });

  test("a chunk's sheet goes with its last call", async () => {
    assert.deepEqual(sheetNames(await edited({ 'page.ts': 'export {};' })), ['main.css']);
  });

  test('an edit to an imported value reaches the sheet', () => edited({ 'theme.js': "export const ink = 'blue';" }));

  test('an edit to an asset changes its URL', () => edited({ 'dot.svg': '<svg id="new"/>' }));
});

test('the filesystem cache gives the CSS of a cold build, before and after an edit', async () => {
  const folder = onDisk(project);
  backdate(folder);
  const cache = { type: 'filesystem', cacheDirectory: path.join(scratch(), 'cache') };
  const cached = () => extract(folder, { output, config: { cache } });
  const first = await cached();
  const second = await cached();
  assert.deepEqual(second.built, []);
  assert.deepEqual(stylingOf(second), stylingOf(first));

  writeFiles(folder, { 'theme.js': "export const ink = 'blue';" });
  const third = await cached();
  assert.ok(!third.built.includes('page.ts'));
  assert.deepEqual(stylingOf(third), await coldBuild(folder));
});

describe('thread-loader', () => {
  const threads = { loader: require.resolve('thread-loader'), options: { workers: 1 } };

  for (const options of [{ extract: true }, {}]) {
    test(`gives the CSS of a build in one thread, with the options ${JSON.stringify(options)}`, async () => {
      const folder = onDisk(project);
      const result = await extract(folder, {
        output,
        use: [threads, { loader: require.resolve('burin/loader'), options }],
      });
      assert.deepEqual(stylingOf(result), await coldBuild(folder));
      assert.doesNotMatch(result.files['main.js'], /color:red/);
    });
  }
});

test('a client and a server compiler in one process each give the CSS of a build alone', async () => {
  const folder = onDisk({ ...project, 'theme.js': 'export const ink = process.env.INK;' });
  const sides = [
    { output, define: { 'process.env.INK': '"red"' }, config: { target: 'web' } },
    { output, define: { 'process.env.INK': '"blue"' }, config: { target: 'node' } },
  ];
  const together = await Promise.all(sides.map(settings => extract(folder, settings)));
  const colors = together.map(({ css }) => declarationsOf(css).filter(text => text.startsWith('color:')));
  assert.deepEqual(colors, [['color:red'], ['color:blue']]);
  for (const [i, settings] of sides.entries()) {
    assert.deepEqual(stylingOf(together[i]), stylingOf(await extract(folder, settings)));
  }
});
