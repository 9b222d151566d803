const assert = require('node:assert/strict');
const { test } = require('node:test');
const { shakerEvaluator } = require('burin/babel-preset');
const { transform } = require('../support/babel');
const { compiledCalls, uncompiledCalls } = require('../support/calls');
const { copyFluent, shippedOutput } = require('../support/fluent');
const { slashed } = require('../support/project');
const { build } = require('../support/webpack');

const { folder, files } = copyFluent();
const shipped = new Map(files.map(file => [file, compiledCalls(shippedOutput(file)).map(withoutRepeats)]));

/** A bucket holds a rule once, but Fluent's build repeats a rule that has a priority for each slot that uses it. */
function withoutRepeats({ name, args }) {
  if (name !== '__styles') return { name, args };
  const once = rules => [...new Set(rules.map(rule => JSON.stringify(rule)))].map(rule => JSON.parse(rule));
  const buckets = Object.entries(args[1]).map(([bucket, rules]) => [bucket, once(rules)]);
  return { name, args: [args[0], Object.fromEntries(buckets)] };
}

function assertShipped(outputOf) {
  for (const [file, calls] of shipped) {
    const code = outputOf(file);
    assert.deepEqual({ file, calls: compiledCalls(code), left: uncompiledCalls(code) }, { file, calls, left: [] });
  }
}

test('Fluent has 217 style files with 448 calls', () => {
  assert.equal(files.length, 217);
  assert.equal([...shipped.values()].flat().length, 448);
});

const setups = {
  'no options': {},
  'an empty list of rules': { evaluationRules: [] },
  'the shaker, then "ignore" for node_modules': {
    evaluationRules: [{ action: shakerEvaluator }, { test: /[/\\]node_modules[/\\]/, action: 'ignore' }],
  },
};

for (const [setup, options] of Object.entries(setups)) {
  test(`the preset gives Fluent's shipped output with ${setup}`, () => {
    assertShipped(file => transform(folder, file, { options }).code);
  });

  test(`the loader gives Fluent's shipped output with ${setup}`, async () => {
    const entry = files.map(file => `./${slashed(file)}`);
    const { errors, warnings, sources } = await build(folder, { entry, options, run: false });
    assert.deepEqual([...errors, ...warnings], []);
    assertShipped(file => sources[slashed(file)]);
  });
}
