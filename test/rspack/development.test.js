const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { saveFiles } = require('../support/edits');
const { onDisk, styleFile } = require('../support/project');
const { scratch, writeFiles } = require('../support/scratch');
const { backdate, rebuild } = require('../support/webpack');
const { extracted, lazy, RSPACK } = require('./rspack');
const { output, project: mixed } = require('../extraction/mixed-project');

const project = {
  ...mixed,
  'entry.js': styleFile('color: ink', `import 'kit'; import { ink } from './theme'; ${lazy('page')}`),
  'theme.js': "export { ink } from './palette';",
  'palette.js': "export const ink = 'red';",
};

/** The sheets and the assets. */
const stylingOf = ({ files }) =>
  Object.entries(files)
    .filter(([name]) => /\.(css|svg)$/.test(name))
    .sort();

async function coldBuild(folder) {
  const result = await extracted(folder, { output });
  assert.match(result.css, /top:0/);
  return stylingOf(result);
}

describe('watch gives the files of a cold build after', () => {
  for (const [edit, edits] of Object.entries({
    'a style is removed': { 'entry.js': project['entry.js'].replace('color: ink', '') },
    "a chunk's last call is removed": { 'page.ts': 'export {};' },
    'a value changes two imports away': { 'palette.js': "export const ink = 'blue';" },
    'an asset changes': { 'dot.svg': '<svg id="new"/>' },
    'an edit in one chunk changes the sheet of another': {
      'entry.js': project['entry.js'].replace('color: ink', "color: ink, '@media print': { order: 2 }"),
    },
  })) {
    test(edit, async () => {
      const folder = onDisk(project);
      const [, after] = await rebuild(folder, { ...RSPACK, output }, () => saveFiles(folder, edits));
      assert.deepEqual(stylingOf(after), await coldBuild(folder));
    });
  }
});

describe('the persistent cache', () => {
  function cachedBuilds(folder) {
    backdate(folder);
    const cache = { type: 'persistent', storage: { type: 'filesystem', directory: path.join(scratch(), 'cache') } };
    return settings => extracted(folder, { output, config: { cache }, ...settings });
  }

  test('gives the CSS of a cold build, before and after an edit', async () => {
    const folder = onDisk(project);
    const cached = cachedBuilds(folder);
    const [first, second] = [await cached(), await cached()];
    assert.deepEqual([first.built.includes('page.ts'), second.built], [true, []]);
    assert.deepEqual(stylingOf(second), stylingOf(first));

    writeFiles(folder, { 'palette.js': "export const ink = 'blue';" });
    const third = await cached();
    assert.ok(!third.built.includes('page.ts'));
    assert.deepEqual(stylingOf(third), await coldBuild(folder));
  });

  test('keeps no style past a change of the definition that it read', async () => {
    const cached = cachedBuilds(onDisk({ ...project, 'palette.js': 'export const ink = INK;' }));
    assert.match((await cached({ define: { INK: '"red"' } })).css, /color:red/);
    assert.match((await cached({ define: { INK: '"blue"' } })).css, /color:blue/);
  });
});

for (const options of [{ extract: true }, {}]) {
  test(`a parallel loader with the options ${JSON.stringify(options)} gives the CSS of one thread`, async () => {
    const folder = onDisk(project);
    const use = [{ loader: require.resolve('burin/loader'), options, parallel: true }];
    assert.deepEqual(stylingOf(await extracted(folder, { output, use })), await coldBuild(folder));
  });
}
