const assert = require('node:assert/strict');
const { test } = require('node:test');
const { originOf } = require('../support/source-map');
const { compact, compile, IMPORTS, PRODUCTION } = require('./tags');

test('templates keep source order, after resets and before atomic rules', async () => {
  const { css } = await compile(`
    export const useStyles = makeStyles({ root: { order: 5 } });
    export const z = css\`@media print { order: 2 } &:hover { order: 3 }\`;
    export const a = styled.p\`order: 4;\`;
    export const useReset = makeResetStyles({ order: 1 });`);
  assert.deepEqual(css.match(/(?<=order:)\d/g), ['1', '2', '3', '4', '5']);
});

test('the templates of an imported file come first', async () => {
  const { css } = await compile({
    'entry.js': IMPORTS + "export { z } from './z'; export const a = css`top: 1px;`;",
    'z.js': IMPORTS + 'export const z = css`top: 2px;`;',
  });
  assert.equal(css, '.z{top:2px;}.a{top:1px;}');
});

test('a rule that a template repeats still wins from its last place', async () => {
  const { css } = await compile('export const a = css`p { top: 0 } &:hover, p { top: 1px } p { top: 0 }`;');
  assert.ok(css.endsWith('.a p{top:0;}'), css);
});

test('a lazy chunk has its own templates', async () => {
  const { files } = await compile({
    'entry.js':
      IMPORTS +
      "export const a = css`top: 0;`; export const load = () => import(/* webpackChunkName: 'page' */ './page');",
    'page.js': IMPORTS + 'export const b = css`color: red;`;',
  });
  assert.deepEqual([files['main.css'], files['page.css']].map(compact), ['.a{top:0;}', '.b{color:red;}']);
});

test('the source map leads each rule to its line in the template', async () => {
  const source = 'export const a = css`\n  top: ${1}px;\n  &:hover {\n    left: 0;\n  }\n`;';
  const { files } = await compile(source, { config: { devtool: 'source-map' } });
  const origins = ['.a{', '.a:hover'].map(text => originOf(text, files['main.css'], files['main.css.map']));
  assert.deepEqual(
    origins.map(({ line }) => line),
    [3, 5],
  );
  assert.match(origins[0].source, /entry\.js$/);
});

test('url() is relative to the file, and remote and data URLs are left alone', async () => {
  const { css, files } = await compile({
    'entry.js': "export * from './ui/card';",
    'ui/card.js':
      IMPORTS +
      'export const a = css`background: url(./dot.svg), url(https://example.com/a.png), url("data:image/png;base64,AA//");`;',
    'ui/dot.svg': '<svg/>',
  });
  assert.match(
    css,
    /url\("?\/static\/dot\.svg"?\), url\(https:\/\/example\.com\/a\.png\), url\("data:image\/png;base64,AA\/\/"\)/,
  );
  assert.equal(files['dot.svg'], '<svg/>');
});

test('a template that is neither exported nor used emits nothing', async () => {
  const { css } = await compile(
    'const unused = css`top: 1px;`, Idle = styled.p`top: 2px;`, used = css`top: 0;`; export default used;',
  );
  assert.equal(css, '.used{top:0;}');
});

for (const [name, start] of [
  ['a statement', 'css'],
  ['an unused variable', 'const all = css'],
  ['an unused export', 'export const all = css'],
  ['an unused component', 'export const All = styled.p'],
]) {
  test(`a bare import keeps the global rules of ${name} in production`, async () => {
    const project = {
      'entry.js': "import './globals';",
      'globals.js': `${IMPORTS}${start}\`:global() { body { margin: 0 } }\`;`,
    };
    assert.equal((await compile(project, PRODUCTION)).css, 'body{margin:0;}');
  });
}
