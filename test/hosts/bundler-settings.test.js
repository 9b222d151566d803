const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { shakerEvaluator } = require('burin/babel-preset');
const { bundlerOf } = require('../support/bundlers');
const { onDisk, styleFile } = require('../support/project');
const { build } = require('../support/webpack');

const FILES = {
  'entry.js': styleFile('color', "import { color } from './ink';"),
  'ink.js': "export const color = 'blue';",
  'ink.north.js': "export const color = 'red';",
};

const REPLACEMENTS = {
  'a request by a string': [/^\.\/ink$/, './ink.north'],
  'a file by a string': [/ink\.js$/, 'ink.north.js'],
  'a request by a function': [/ink$/, data => void (data.request += '.north')],
  'a file by a function': [/ink\.js$/, data => void (data.createData.resource = `${data.context}/ink.north.js`)],
};

const DEFINITIONS = {
  JSON: JSON.stringify({ INK: 'red' }),
  code: '{ NODE_ENV: "development", INK: \'red\' }',
  'an object': { 'odd-key': '1', nested: { INK: '"blue"' }, INK: '"red"' },
};

for (const bundler of ['webpack', 'rspack']) {
  describe(bundler, () => {
    async function assertRed(files, settings) {
      const { css, errors, warnings } = await build(onDisk(files), { bundler, ...settings });
      assert.deepEqual([...errors, ...warnings], []);
      assert.match(css, /\{color:red;\}/);
    }

    for (const [name, parameters] of Object.entries(REPLACEMENTS)) {
      test(`styles follow NormalModuleReplacementPlugin's swap of ${name}`, () => {
        const plugins = [new (bundlerOf({ bundler }).bundle.NormalModuleReplacementPlugin)(...parameters)];
        return assertRed(FILES, { config: { plugins } });
      });
    }

    const { bundle } = bundlerOf({ bundler });
    const applying = plugin => ({ plugins: [{ apply: compiler => plugin.apply(compiler) }] });

    async function assertLeft(files, settings, message) {
      const { errors, warnings, leftCalls } = await build(onDisk(files), { bundler, ...settings });
      assert.deepEqual(errors, []);
      assert.match(warnings.join(), message);
      assert.equal(leftCalls.length, 1);
    }

    test('styles follow a replacement that another plugin applies', () =>
      assertRed(FILES, { config: applying(new bundle.NormalModuleReplacementPlugin(/ink$/, './ink.north')) }));

    for (const [name, rule] of Object.entries({
      'its name': { test: /theme\.js$/ },
      'its issuer': { issuer: { and: [/entry/], not: /never/ }, exclude: /other/ },
      'its layer': { issuerLayer: 'north' },
    })) {
      test(`an imported file has the resolve of a rule that picks it by ${name}`, () => {
        const files = {
          ...FILES,
          'entry.js': styleFile(
            'color: plain === "blue" && color',
            "import { plain } from './other'; import { color } from './theme';",
          ),
          'other.js': "export { color as plain } from 'palette';",
          'theme.js': rule.issuerLayer ? "export * from './inner';" : "export { color } from 'palette';",
          'inner.js': "export { color } from 'palette';",
        };
        const folder = onDisk(files);
        const rules = [
          { test: /theme\.js$/, layer: 'north' },
          { oneOf: [{ ...rule, resolve: { alias: { palette: `${folder}/ink.north.js` } } }] },
        ];
        return assertRed(folder, { rules, resolve: { alias: { palette: '<case>/ink.js' } } });
      });
    }

    for (const options of [
      { resourceRegExp: /ink/, contextRegExp: /./ },
      { checkResource: name => name === './ink' },
    ]) {
      test(`a module is absent by IgnorePlugin's ${Object.keys(options)}`, async () => {
        const entry = styleFile('color', "let color = 'red'; try { color = require('./ink').color; } catch {}");
        const config = applying(new bundle.IgnorePlugin(options));
        const { css, warnings } = await build(onDisk({ ...FILES, 'entry.js': entry }), { bundler, config });
        assert.match(css, /\{color:red;\}/);
        assert.match(warnings.join(), /IgnorePlugin leaves it out/);
      });
    }

    test('styles follow an alias to false, a fallback and EnvironmentPlugin', () => {
      const head = "import { color } from 'absent'; const ink = require('./ink');";
      const entry = styleFile("color: ink.color ?? (process.env.BURIN_TONE === 'warm' && color)", head);
      const folder = onDisk({ ...FILES, 'entry.js': entry });
      return assertRed(folder, {
        resolve: { alias: { '<case>/ink': false }, fallback: { absent: '<case>/ink.north.js' } },
        config: { plugins: [new bundle.EnvironmentPlugin({ BURIN_TONE: 'warm' })] },
      });
    });

    if (bundler === 'webpack') {
      test('a runtimeValue that another plugin applies leaves the call, also inside an object', () => {
        const INK = bundle.DefinePlugin.runtimeValue(() => '"red"', { version: '12' });
        const files = { 'entry.js': styleFile('color: Object.values(THEME)[0]') };
        return assertLeft(files, { config: applying(new bundle.DefinePlugin({ THEME: { INK } })) }, /computes/);
      });
    }

    test('a built-in that ProvidePlugin replaces leaves the call', () => {
      const files = { 'entry.js': styleFile('color: String(1)'), 'text.js': "module.exports = () => 'red';" };
      return assertLeft(files, { config: { plugins: [new bundle.ProvidePlugin({ String: './text.js' })] } }, /String/);
    });

    const REWRITER = { 'rewrite.cjs': `module.exports = () => 'export const color = "red"; export default "red";';` };
    for (const [name, text, rule, message] of [
      ['ink.json', '"blue"', { type: 'asset/source' }, /another loader/],
      ['ink.svg', '<svg/>', { type: 'asset/source' }, /another loader/],
      ['ink.svg', '<svg/>', { type: 'javascript/auto', loader: './rewrite.cjs' }, /another loader/],
    ]) {
      const settings = { rules: [{ test: /ink\.\w+$/, ...rule }] };
      test(`an import of ${name} under ${JSON.stringify(rule)} leaves the call`, () => {
        const entry = styleFile('content: `url(${ink})`', `import ink from './${name}';`);
        return assertLeft({ ...REWRITER, [name]: text, 'entry.js': entry }, settings, message);
      });
      if (!name.endsWith('.svg')) continue;
      test(`url(./${name}) gets the image under ${JSON.stringify(rule)}`, async () => {
        const project = { ...REWRITER, [name]: text, 'entry.js': styleFile(`content: 'url(./${name})'`) };
        const { css, files, errors, warnings } = await build(onDisk(project), { bundler, extract: true, ...settings });
        assert.deepEqual([...errors, ...warnings], []);
        assert.ok(css.includes(`url(/static/${name})`), css);
        assert.equal(files[name], text);
      });
    }

    test('an evaluator vouches for a script that an unknown loader handles', () => {
      const options = { evaluationRules: [{ test: /ink/, action: (...given) => shakerEvaluator(...given) }] };
      const files = { ...FILES, 'ink.js': FILES['ink.north.js'], 'same.cjs': 'module.exports = text => text;' };
      return assertRed(files, { options, rules: [{ test: /ink\.js$/, loader: './same.cjs' }] });
    });

    for (const [name, value] of Object.entries(DEFINITIONS)) {
      test(`styles see process.env defined whole as ${name}, beside the mode`, () =>
        assertRed({ 'entry.js': styleFile('color: process.env.INK') }, { define: { 'process.env': value } }));
    }
  });
}
