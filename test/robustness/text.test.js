const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { assertResult } = require('../support/expectations');
const { LOADER_AND_PRESET: hosts } = require('../support/hosts');
const { styleFile } = require('../support/project');

const TEXTS = {
  quotes: `"it's \\"so\\""`,
  backticks: '"`a`"',
  'a template placeholder': '"${missing}"',
  backslashes: '"\\201C \\\\ \\\\n \\\\u{"',
  'a closing style tag': '"</style>"',
  'line and paragraph separators': '"a\u2028b\u2029c"',
  'replacement patterns': '"$& $1 $$"',
  'comment marks': '"*/ // /*"',
  'quoted braces and semicolons': '"};{"',
};
const SPILLS = ['red}', 'red; top: 0', 'red} body {color: blue', '"open', 'rgb(0, 0, 0', 'red /* open'];

const projectWith = (value, more = '') => ({
  'entry.js': styleFile(`content: value, ${more}`, "import { value } from './value'; import image from './image.svg';"),
  'value.js': `export const value = ${JSON.stringify(value)};`,
  'image.svg': '<svg/>',
});

for (const [name, host] of Object.entries(hosts)) {
  describe(name, () => {
    for (const [kind, text] of Object.entries(TEXTS)) {
      test(`keeps ${kind} as text, alone and in a rule with an asset`, async () => {
        const result = await host.build(projectWith(text, "'::after': { content: `url(${image}) ${value}` }"));
        assertResult(result, { contains: '/static/image.svg' });
        assert.deepEqual(
          result.rules.map(rule => rule.includes(text)),
          [true, true],
          result.css,
        );
      });
    }

    for (const value of SPILLS) {
      test(`reports that ${value} would spill`, async () => {
        assertResult(await host.build(projectWith(value)), {
          warning: ['entry.js:3:', 'would spill'],
          leftCalls: 'makeStyles',
        });
      });
    }

    test('reports a selector that would spill', async () => {
      const result = await host.build({ 'entry.js': styleFile("'& a } body': { color: 'red' }") });
      assertResult(result, { warning: ['entry.js:3:', 'would spill'], leftCalls: 'makeStyles' });
    });
  });
}

test('an extracted sheet holds every text as written', async () => {
  const texts = Object.values(TEXTS);
  const declarations = texts.map((text, index) => `'--text-${index}': ${JSON.stringify(text)}`);
  const result = await hosts.loader.build({ 'entry.js': styleFile(declarations.join()) }, { extract: true });
  assertResult(result, {});
  for (const text of texts) assert.ok(result.sheets[0].includes(text), `No ${text} in:\n${result.css}`);
});
