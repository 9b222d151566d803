const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const babel = require('@babel/core');
const { assertResult } = require('../support/expectations');
const { onDisk, styleFile } = require('../support/project');
const webpack = require('../support/webpack');

/** The next file has the same limit, and must stay under it on a busy machine. */
const SHORT = { evaluationTimeout: 1000 };
const PADDING = `/*${' '.repeat(16 * 2 ** 20)}*/`;
const nested = depth => `let style = { color: 'red' }; for (let i = 0; i < ${depth}; i++) style = { '& a': style };`;
const endless = source => ({ source, options: SHORT, error: 'still running after 1000 ms' });

const REFUSALS = {
  'an endless loop': endless('const style = { top: 0 }; while (true) style.top++;'),
  'recursion that catches its own overflow': endless(
    'function again() { try { return again(); } catch { return again(); } } const style = again();',
  ),
  'a catastrophic regular expression': endless("const style = { top: +/^(a+)+$/.test('a'.repeat(64) + '!') };"),
  'an endless getter': endless('const style = { get top() { for (;;); } };'),
  'a loop that allocates without end': {
    source: 'const style = { top: 0 }, all = []; for (;;) style.top = all.push(new Array(1e6).fill(0.5));',
    error: 'kept allocating memory',
  },
  'an object that doubles thirty times': {
    source: "let style = { top: 0 }; for (let i = 0; i < 30; i++) style = { '& a': style, '& b': style };",
    error: 'more than 1,000,000 values',
  },
  'a string that doubles 28 times': {
    source: "const style = { content: 'a' }; for (let i = 0; i < 28; i++) style.content += style.content;",
    error: 'more than 1,000,000 values',
  },
  'a cyclic style object': { source: "const style = {}; style['& a'] = style['& b'] = style;", error: 'levels deep' },
  'a style object that is 70 levels deep': { source: nested(70), error: 'levels deep' },
  'a style object deeper than the call stack': { source: nested(50_000), error: 'levels deep' },
  'an imported file over 16 MiB': {
    source: `const style = {}; ${PADDING}`,
    options: { onUnknown: 'error' },
    error: '16 MiB',
  },
  'a styles file over 16 MiB': { source: 'const style = {};', padding: PADDING, error: '16 MiB' },
};

/** Each compiles `first.js` and then `next.js` with one instance, and gives the errors and the code of `next.js`. */
const HOSTS = {
  async loader(files, options) {
    const project = { ...files, 'entry.js': "import './first'; import './next';" };
    const { errors, sources } = await webpack.build(project, { options, run: false, config: { parallelism: 1 } });
    return { errors, next: sources['next.js'] };
  },
  preset(files, options) {
    const cwd = onDisk(files);
    const presets = [[require.resolve('burin/babel-preset'), options]];
    const compile = name =>
      babel.transformFileSync(path.join(cwd, name), { cwd, presets, babelrc: false, configFile: false, compact: true })
        .code;
    const errors = [];
    try {
      compile('first.js');
    } catch (error) {
      errors.push(error.message);
    }
    return { errors, next: compile('next.js') };
  },
};

const projectWith = (source, padding = '') => ({
  'first.js':
    styleFile('color, ...style', "import { style } from './style'; import { color } from './tokens';") + padding,
  'next.js': styleFile('color', "import { color } from './tokens';"),
  'style.js': `${source}\nexport { style };`,
  'tokens.js': "export const color = ['t', 'a', 'n'].join('');",
});

for (const [name, compile] of Object.entries(HOSTS)) {
  describe(name, () => {
    for (const [kind, { source, padding, options = {}, error }] of Object.entries(REFUSALS)) {
      test(`refuses ${kind}, and compiles the next file`, async () => {
        const result = await compile(projectWith(source, padding), options);
        assertResult(result, { error: ['first.js:', error] });
        assert.equal(result.errors.length, 1);
        assert.match(result.next, /color:tan/);
      });
    }

    test('accepts a style object that is 60 levels deep', async () => {
      assert.deepEqual((await compile(projectWith(nested(60)), { onUnknown: 'error' })).errors, []);
    });
  });
}
