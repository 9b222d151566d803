const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { shakerEvaluator } = require('burin/evaluators');
const { assertResult } = require('../support/expectations');
const { LOADER_AND_PRESET: hosts } = require('../support/hosts');
const { styleFile } = require('../support/project');
const { scratch } = require('../support/scratch');

const entry = styleFile('color: ink', "import { ink } from './ink';");
const project = { 'entry.js': entry, 'ink.js': "export const ink = 'gray';" };

/** An evaluator that gives ink.js another colour, and leaves other files to the shaker. */
function painting(color) {
  return (file, ...rest) =>
    file.endsWith('ink.js') ? [`exports.ink = '${color}';`, null] : shakerEvaluator(file, ...rest);
}

for (const [name, host] of Object.entries(hosts)) {
  async function assertColor(color, options, files = project) {
    assertResult(await host.build(files, { options }), { declarations: [`color:${color}`] });
  }

  describe(`${name}: evaluationRules`, () => {
    test('a RegExp picks the files for an action', () =>
      assertColor('red', { evaluationRules: [{ test: /ink\.js$/, action: painting('red') }] }));

    test('a function picks files by their absolute path', () => {
      const picks = file => path.isAbsolute(file) && path.basename(file) === 'ink.js';
      return assertColor('red', { evaluationRules: [{ test: picks, action: painting('red') }] });
    });

    test('a rule with no test takes every file', () =>
      assertColor('red', { evaluationRules: [{ action: painting('red') }] }));

    test('a file that matches no rule gets the shaker', () =>
      assertColor('gray', { evaluationRules: [{ test: /other\.js$/, action: painting('red') }] }));

    test('the last matching rule wins', () =>
      assertColor('blue', {
        evaluationRules: [
          { test: /ink/, action: painting('red') },
          { action: painting('blue') },
          { test: /other\.js$/, action: painting('green') },
        ],
      }));

    test('an action may name a module whose default export is an evaluator', () => {
      const folder = scratch({ 'paint.js': `exports.default = () => ["exports.ink = 'red';", null];` });
      return assertColor('red', { evaluationRules: [{ test: /ink\.js$/, action: path.join(folder, 'paint.js') }] });
    });

    test('"ignore" runs the whole of a CommonJS file', async () => {
      const ink = "exports.ink = 'gray';\nif (typeof document === 'undefined') throw new Error('ran it all');";
      const options = { evaluationRules: [{ test: /ink\.js$/, action: 'ignore' }] };
      assertResult(await host.build({ 'entry.js': entry, 'ink.js': ink }, { options }), { error: ['ran it all'] });
    });

    test('"ignore" on an ES module still gives it the shaker', () =>
      assertColor(
        'gray',
        { evaluationRules: [{ test: /ink\.js$/, action: 'ignore' }] },
        { ...project, 'ink.js': "export const ink = 'gray';\nexport const wide = window.innerWidth;" },
      ));

    test('a wrapper around shakerEvaluator gets the needed names, and can change the text', async () => {
      const asked = [];
      const action = (file, options, text, only) => {
        if (file.endsWith('ink.js')) asked.push(only);
        return shakerEvaluator(file, options, text.replace('gray', 'pink'), only);
      };
      const files = { ...project, 'ink.js': "export const ink = 'gray';\nexport const wide = window.innerWidth;" };
      await assertColor('pink', { evaluationRules: [{ action }] }, files);
      assert.deepEqual([...asked[0]], ['ink']);
    });
  });

  test(`${name}: a plugin in babelOptions applies to evaluated modules`, () => {
    const recolor = () => ({
      visitor: {
        StringLiteral(literal) {
          if (literal.node.value === 'gray') literal.replaceWith({ type: 'StringLiteral', value: 'lime' });
        },
      },
    });
    return assertColor('lime', { babelOptions: { plugins: [recolor] } });
  });
}
