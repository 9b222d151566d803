const { test } = require('node:test');
const { assertResult } = require('../support/expectations');
const { LOADER_AND_PRESET: hosts } = require('../support/hosts');
const { styleFile } = require('../support/project');

const valid = { 'entry.js': styleFile("color: 'red'") };

const badOptions = {
  classNameHashSalts: 'a',
  classNameHashSalt: 1,
  modules: [{ importName: 'createStyles' }],
  evaluationRules: [{ test: /a/, action: 1 }],
  evaluationTimeout: 'long',
  babelOptions: [],
};

for (const [name, host] of Object.entries(hosts)) {
  test(`${name}: a value that can't be known is a warning, or on request an error, with its file, line and column`, async () => {
    const files = {
      'entry.js': styleFile('width: half', "import { half } from './screen';"),
      'screen.js': "export const half = window.innerWidth / 2 + 'px';",
    };
    const message = ['entry.js:3:54', 'screen.js:1:21', 'half', 'window'];
    assertResult(await host.build(files), { warning: message, leftCalls: 'makeStyles' });
    assertResult(await host.build(files, { options: { onUnknown: 'error' } }), { error: message });
  });

  test(`${name}: an import that can't be resolved is an error that names it`, async () => {
    const files = { 'entry.js': styleFile('color: ink', "import { ink } from './missing';") };
    assertResult(await host.build(files), { error: ['entry.js:', './missing'] });
  });

  test(`${name}: a syntax error in an imported module has its file, line and column`, async () => {
    const files = {
      'entry.js': styleFile('color: ink', "import { ink } from './ink';"),
      'ink.js': '\nexport const ink = ;',
    };
    assertResult(await host.build(files), { error: ['ink.js:2:20'] });
  });

  for (const [option, value] of Object.entries(badOptions)) {
    test(`${name}: a bad ${option} option is an error that names it`, async () => {
      assertResult(await host.build(valid, { options: { [option]: value } }), { error: [option] });
    });
  }
}

// With the preset, Babel meets this error first and words it in its own way.
test('loader: a syntax error in a style file has its file, line and column', async () => {
  const files = { 'entry.js': styleFile("color: 'red'", 'const broken = ;') };
  assertResult(await hosts.loader.build(files), { error: ['entry.js:2:16'] });
});
