const assert = require('node:assert/strict');
const { test } = require('node:test');
const { ESLint } = require('eslint');
const { root } = require('../support/scratch');

const eslint = new ESLint({ cwd: root });

async function refusals(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'burin/layers').length;
}

test('the lint rule refuses an import upwards or from another host, however it is written', async () => {
  assert.equal(await refusals('evaluators/a.ts', "export * from '../src/compiler/index.js';"), 1);
  assert.equal(await refusals('src/runtime/a.ts', "import '../transform/transform.js';"), 1);
  assert.equal(await refusals('src/cli/build/a.ts', "require('../../../loader/index.js');"), 1);
});

test("a host can import the builder's API, and nothing behind it", async () => {
  assert.equal(await refusals('loader/a.ts', "import '../src/builder/index.js';"), 0);
  assert.equal(await refusals('loader/a.ts', "import '../src/builder/compile.js';"), 1);
  assert.equal(await refusals('loader/a.ts', "import '../src/transform/transform.js';"), 1);
});

test('the lint rule allows an import downwards', async () => {
  assert.equal(await refusals('src/builder/a.ts', "import '../transform/transform.js';"), 0);
});
