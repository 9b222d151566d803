const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { ESLint } = require('eslint');
const { readFiles } = require('../support/project');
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

test("no file of the evaluator or of the modules' layer imports itself through others, even for a type", () => {
  const { recordOf } = require('../../dist/src/modules');
  const files = ['evaluators', 'src/modules'].flatMap(folder =>
    Object.entries(readFiles(path.join(root, folder))).map(([name, text]) => [path.join(folder, name), `${text}`]),
  );
  const importsOf = ([file, text]) =>
    recordOf({ file, text }).imports.map(({ request }) =>
      path.join(path.dirname(file), request.replace(/\.js$/, '.ts')),
    );
  const remaining = new Map(files.map(entry => [entry[0], importsOf(entry)]));
  assert.ok(remaining.get('evaluators/evaluate.ts').includes('evaluators/graph.ts'));
  for (let size; size !== remaining.size;) {
    ({ size } = remaining);
    for (const [file, imports] of remaining) if (!imports.some(next => remaining.has(next))) remaining.delete(file);
  }
  assert.deepEqual([...remaining.keys()], []);
});
