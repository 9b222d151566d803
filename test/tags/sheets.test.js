const assert = require('node:assert/strict');
const { test } = require('node:test');
const { originOf } = require('../support/source-map');
const { attempt, compact, compile, IMPORTS, PRODUCTION } = require('./tags');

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

for (const [name, text, expected] of [
  ['keeps its place among declarations', 'top: 0; @apply a b; left: 0;', '.a{top:0;@apply a b;left:0;}'],
  ['follows a nested selector', '@media print { &:hover { @apply a } }', '@media print{.a:hover{@apply a;}}'],
  ['keeps the block of a mixin in its rule', '@mixin hover { top: 0 }', '.a{@mixin hover{top:0;}}'],
  ['stands alone in :global()', ':global() { @any a; @other { top: 0 } }', '@any a;@other{top:0;}'],
  ['stands alone if it defines something', '@custom-media --s (width < 1px);', '@custom-media --s (width < 1px);'],
]) {
  test(`an at-rule for a plugin ${name}`, async () => {
    assert.equal((await compile(`export const a = css\`${text}\`;`)).css, expected);
  });
}

test('@scope with no root starts at the class', async () => {
  const { css } = await compile('export const a = css`@scope to (p) { :scope { top: 0 } }`;');
  assert.equal(css, '@scope (.a) to (p){:scope{top:0;}}');
});

test("a server's sheet is imported first, under the conditions of the imports that lead to it", async () => {
  const { css } = await compile({
    'entry.js': IMPORTS + "export const a = css`top: 0; @import './a.css' layer(x) print;`;",
    'a.css': '@import url(/font.css?w=1;2) layer(y) supports(top: 0); p { top: 0 }',
  });
  assert.equal(
    css,
    '@import url(/font.css?w=1;2) layer(x.y) supports((top: 0)) print;.a{top:0;}@media print{@layer x{p{top:0;}}}',
  );
});

for (const [name, sheet, message] of [
  ['a missing file', "@import './none.css';", /no stylesheet at `\.\/none\.css`, which an @import in a\.css/],
  ['a syntax error', 'p {}\nb { top: 0', /a\.css:2:1.*Unclosed block/],
  ['a missing image', 'p { background: url(none.svg) }', /no file at `\.\/none\.svg`/],
  ['conditions that no import can state', "@import '/b.css' (width > 1px);", /one @import can't state/],
]) {
  test(`${name} in an imported sheet is an error at the @import`, async () => {
    const entry = IMPORTS + "export const a = css`\n  @import './a.css' print;`;";
    const { errors } = await attempt({ 'entry.js': entry, 'a.css': sheet });
    assert.match(errors.join(), message);
    assert.match(errors.join(), /entry\.js:3:3/);
  });
}
