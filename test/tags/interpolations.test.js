const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { createElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');
const { attempt, compile, IMPORTS } = require('./tags');

/** One styled component to a line, from line 2 on. */
const components = templates =>
  templates.map((text, index) => `export const A${index} = styled.p\`${text}\`;`).join('\n');

/** Each row is a template, and what the message on its line must say. */
async function assertMessages(rows, kind) {
  const result = await attempt(components(rows.map(([template]) => template)));
  const messages = result[kind].join('\n').split(/(?=entry\.js:\d+:\d+)/);
  rows.forEach(([template, expected], index) => {
    const message = messages.find(text => text.startsWith(`entry.js:${index + 2}:`));
    assert.ok(message?.includes(expected), `${template}\n${message}`);
  });
}

describe('a function', () => {
  test('is an error wherever var() cannot stand', () =>
    assertMessages(
      [
        ['&:nth-child(${p => p.n}) { top: 0 }', 'in a selector'],
        ['${p => p.tag} { top: 0 }', 'in a selector'],
        ['[title="${p => p.n}"] { top: 0 }', 'in a selector'],
        ['@media (min-width: ${p => p.n}px) { top: 0 }', 'condition'],
        ['@keyframes ${p => p.n} { to { top: 0 } }', 'condition or name'],
        ['@font-face { font-family: ${p => p.n} }', 'belongs to no element'],
        ['content: "a; ${p => p.n}";', 'in a string'],
        ['background: URL(//a.test/${p => p.n}.png);', 'in url()'],
        ['background: url("${p => p.n}");', 'in url()'],
        ['margin-${p => p.side}: 0;', "property's name"],
        ['${p => p.name}: 0;', "property's name"],
        ['top: 0; ${p => p.more};', 'whole declarations'],
        ['${p => p.more} top: 0;', 'whole declarations'],
        ['${p => p.more}\\n &:hover { top: 0 }', 'whole declarations'],
        ['color: var(--${p => p.tone});', 'name of a CSS function or variable'],
        ['transform: translate${p => p.axis}(1px);', 'name of a CSS function or variable'],
      ],
      'errors',
    ));

  test('is warned of where a custom property would act otherwise', () =>
    assertMessages(
      [
        ["color: ${p => (p.on ? 'red !important' : 'blue')};", '`!important`'],
        ["width: ${p => p.width ?? 'inherit'};", '`inherit` acts on `width`'],
        ["color: ${p => { if (p.on) return 'initial'; }};", '`initial` acts on `color`'],
        ["background: ${p => p.on && 'url(./dot.svg)'};", 'does not see a URL'],
        ['& + p { color: ${p => p.tone} }', 'selects others'],
        [':global(body) { color: ${p => p.tone} }', 'selects others'],
      ],
      'warnings',
    ));

  test('needs no message in a value, or in a comment', async () => {
    const { css } = await compile(
      components([
        "/* ${p => p.a}: ' */ color: var(--a, ${p => p.b ?? 'inherit'}) !important; // ${p => p.c}",
        '.dark &:hover > b + i, & + & { @media print { top: calc(1px + ${p => p.a}px) } }',
      ]),
    );
    assert.ok(css.includes('.A0{color:var(--a, var(--A0-0))!important;}'), css);
    assert.ok(css.includes('top:calc(1px + var(--A1-0));'), css);
  });

  test('gets one warning at render for a result that cannot be carried', async t => {
    const { A0 } = (await compile(components(['color: ${p => p.tone};']))).load();
    const { mock } = t.mock.method(console, 'warn', () => {});
    for (const tone of ['inherit', 'unset', 'revert', 'revert', 'red !important'])
      renderToStaticMarkup(createElement(A0, { tone }));
    assert.equal(mock.callCount(), 2);
    assert.match(mock.calls[0].arguments[0], /A0 gave `revert`, which acts as `unset`/);
    assert.match(mock.calls[1].arguments[0], /`!important` is lost/);
  });

  for (const source of ['burin/react', '@linaria/react']) {
    test(`takes along the text that touches it, with ${source}`, async () => {
      const template = "top: -${p => p.n}${'px'}; color: #${p => p.hex}80; left: ${p => p.n}${p => p.unit};";
      const { load } = await compile({ 'entry.js': `import { styled } from '${source}';${components([template])}` });
      const html = renderToStaticMarkup(createElement(load().A0, { n: 2, hex: 'ff0000', unit: 'em' }));
      assert.match(html, /--A0-0:-2px;--A0-1:#ff000080;--A0-2:2em/);
    });
  }
});

test('an object with its own toString gives its text, at any depth', async () => {
  const { css } = await compile(`
    class Shade { toString() { return 'teal'; } }
    class Tint extends Shade { alpha = 1; }
    const size = { toString: () => '2em' };
    export const a = css\`color: \${new Tint()}; \${{ top: size, p: { fill: [new Shade()] } }}\`;`);
  assert.equal(css, '.a{color:teal;top:2em;}.a p{fill:teal;}');
});

test('each escape is judged by itself', async () => {
  const { css } = await compile(
    'export const a = css`' +
      String.raw`.md\:b { content: '\2022' '\\201C' '\f101' '\u0041\x42\u{43}' '\00a0' }` +
      '`;',
  );
  assert.equal(css, String.raw`.a .md\:b{content:'\2022' '\201C' '\f101' 'ABC' '\00a0';}`);
});

test('a no-break space is a space, except in a string', async () => {
  const { css } = await compile("export const a = css`\u00a0margin:\u00a00\u202f1px;${'\u00a0'}content: '\u00a0';`;");
  assert.equal(css, `@charset "UTF-8";.a{margin:0 1px;content:'\u00a0';}`);
});

test('styled compiles from linaria/react', async () => {
  const { css } = await compile(
    { 'entry.js': "import { styled } from 'linaria/react'; export const A = styled.p`top: 0;`;" },
    { config: { externals: /^linaria/ } },
  );
  assert.equal(css, '.A{top:0;}');
});

test('a tag from @linaria/atomic is named, unless it is left to another tool', async () => {
  const project = { 'entry.js': "import { styled } from '@linaria/atomic'; export const A = styled.p`top: 0;`;" };
  assert.match((await attempt(project)).errors[0], /`styled` from @linaria\/atomic/);
  assert.equal((await compile(project, { options: { modules: [{ moduleSource: '@linaria/atomic' }] } })).css, '');
});

test('an extension outweighs a base inside memo() or lazy()', async () => {
  const { css } = await compile({
    'base.js': `${IMPORTS}export default styled.p\`top: 0;\`;`,
    'entry.js': `${IMPORTS}import { lazy, memo } from 'react';
      const A = styled.p\`top: 0;\`;
      export const B = styled(memo(A))\`top: 1px;\`;
      const Later = lazy(() => import('./base.js'));
      export const C = styled(memo(Later))\`top: 2px;\`;
      export const D = styled(C)\`top: 3px;\`;`,
  });
  assert.ok(css.includes('.B.A{top:1px;}.C.C.C.C{top:2px;}.D.C.C.C.C{top:3px;}'), css);
});
