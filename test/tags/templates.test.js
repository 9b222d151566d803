const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { attempt, compile, IMPORTS } = require('./tags');

function table(rows) {
  for (const [name, template, expected] of rows) {
    test(name, async () => assert.equal((await compile(`export const a = css\`${template}\`;`)).css, expected));
  }
}

describe('nesting', () =>
  table([
    ['declarations go to one class', 'color: red; top: 0 !important', '.a{color:red;top:0!important;}'],
    ['& is the class', '&:hover, & + & { top: 0 }', '.a:hover,.a + .a{top:0;}'],
    ['& takes a suffix', '&--big { top: 0 }', '.a--big{top:0;}'],
    ['& may follow a parent', '.parent & { top: 0 }', '.parent .a{top:0;}'],
    ['a selector without & is a descendant', 'p { > b { top: 0 } }', '.a p > b{top:0;}'],
    ['lists multiply', 'p, q { b, i { top: 0 } }', '.a p b,.a p i,.a q b,.a q i{top:0;}'],
    ['a comma in a pseudo-class makes no list', ':is(p, q) & { top: 0 }', ':is(p, q) .a{top:0;}'],
    ['& in a string is text', '[href="a&b"] { top: 0 }', '.a [href="a&b"]{top:0;}'],
    [
      'at-rules move outside',
      '@media print { p { @supports (top: 0) { top: 0 } } }',
      '@media print{@supports (top: 0){.a p{top:0;}}}',
    ],
    ['@font-face takes no selector', '@font-face { font-family: F }', '@font-face{font-family:F;}'],
    ['both kinds of comment are dropped', "// it's {\n/* } */ content: '//';", ".a{content:'//';}"],
    ['an escape is read as JavaScript reads it', String.raw`content: '\\201C';`, String.raw`.a{content:'\201C';}`],
    ['a CSS escape that JavaScript refuses is kept', String.raw`content: '\201C';`, String.raw`.a{content:'\201C';}`],
    [':global() unscopes a block', ':global() { html { top: 0 } p { b { top: 0 } } }', 'html{top:0;}p b{top:0;}'],
    [':global() unscopes a selector', ':global(body.dark) { top: 0 }', 'body.dark{top:0;}'],
    [':global() unscopes each selector of a list', ':global(html, body) { p { top: 0 } }', 'html p,body p{top:0;}'],
    [':global() keeps a list inside a pseudo-class', '&:not(:global(p, q)) { top: 0 }', '.a:not(p, q){top:0;}'],
    [':global() may be a parent', ':global(.dark) & { top: 0 }', '.dark .a{top:0;}'],
  ]));

describe('keyframes', () =>
  table([
    [
      'are renamed with their uses',
      'animation: spin 1s, other 2s; @keyframes spin { to { top: 0 } }',
      '.a{animation:spin-a 1s, other 2s;}@keyframes spin-a{to{top:0;}}',
    ],
    [
      'are renamed in animation-name alone',
      'animation-name: red; color: red; @keyframes red { to { top: 0 } }',
      '.a{animation-name:red-a;color:red;}@keyframes red-a{to{top:0;}}',
    ],
    [
      'leave a custom property of the same name',
      'animation: var(--spin) 1s; @keyframes spin { to { top: 0 } }',
      '.a{animation:var(--spin) 1s;}@keyframes spin-a{to{top:0;}}',
    ],
    [
      'keep a name in :global()',
      'animation: :global(spin) 1s; @keyframes :global(spin) { to { top: 0 } }',
      '.a{animation:spin 1s;}@keyframes spin{to{top:0;}}',
    ],
    [
      'keep their name in a global block',
      ':global() { @keyframes spin { to { top: 0 } } }',
      '@keyframes spin{to{top:0;}}',
    ],
  ]));

describe('interpolations', () => {
  table([
    ['a string may hold declarations', "${'color: red;'} ${''}", '.a{color:red;}'],
    ['a number gets no unit', 'top: ${2 * 4}px; order: ${3}; left: ${0};', '.a{top:8px;order:3;left:0;}'],
    [
      'an object has hyphenated keys, and px for lengths',
      "${{ marginTop: 4, top: 0, lineHeight: 2, '--myGap': 1 }}",
      '.a{margin-top:4px;top:0;line-height:2;--myGap:1;}',
    ],
    [
      'a prefixed unitless property gets no px',
      '${{ WebkitLineClamp: 2, WebkitBoxFlex: 1, msFlex: 1 }}',
      '.a{-webkit-line-clamp:2;-webkit-box-flex:1;-ms-flex:1;}',
    ],
    [
      'a hyphenated unitless property gets no px',
      "${{ 'z-index': 2, 'margin-top': 2 }}",
      '.a{z-index:2;margin-top:2px;}',
    ],
    ['an object nests, and skips empty values', "${{ left: null, '&:hover': { top: 1 } }}", '.a:hover{top:1px;}'],
  ]);

  for (const [core, react] of [
    ['burin', 'burin/react'],
    ['@linaria/core', '@linaria/react'],
  ]) {
    test(`values, classes and components from other files are evaluated, with ${react}`, async () => {
      const imports = `import { css } from '${core}'; import { styled } from '${react}';`;
      const { css } = await compile({
        'theme.ts': 'export const space = (n: number): number => n * 4;',
        'parts.js': imports + 'export const icon = css`top: 0;`; export const Box = styled.div`top: ${p => p.top};`;',
        'entry.js':
          imports +
          "import { space } from './theme'; import { Box, icon } from './parts';" +
          'export const a = css`.${icon} { top: ${space(2)}px } ${Box}:hover & { top: 0 }`;',
      });
      assert.ok(css.endsWith('.a .icon{top:8px;}.Box:hover .a{top:0;}'), css);
    });
  }
});

describe('errors', () => {
  const rows = [
    ...['undefined', 'null', 'true', 'false', 'NaN', 'Infinity'].map(value => [
      `${value} is refused at the interpolation`,
      `export const a = css\`\n  top: \${${value}};\`;`,
      '3:10',
      `is \`${value}\``,
    ]),
    ['a function is refused in css', 'export const a = css`\n  top: ${p => p.top};`;', '3:10', 'use `styled`'],
    [
      'a syntax error points into the template',
      'export const a = css`\n  top: 0;\n  color red;\n`;',
      '4:3',
      'CSS syntax error',
    ],
    [
      'a syntax error is placed after a long interpolation',
      "export const a = css`\n  ${'top: 0;\\n\\n left: 0;'} oops;`;",
      '3:29',
      'CSS syntax error',
    ],
    [
      'a syntax error is placed in a file with CRLF',
      'export const a = css`\r\n  top: 0;\r\n  p { top: 0;\r\n`;',
      '4:3',
      'Unclosed block',
    ],
    [
      'a syntax error in a value points at its interpolation',
      "export const a = css`\n  top: 0; ${'}'}`;",
      '3:13',
      'CSS syntax error',
    ],
    [
      'a global declaration needs a selector',
      'export const a = css`\n  :global() { top: 0 }`;',
      '3:15',
      'needs a selector',
    ],
  ];
  for (const [name, source, position, message] of rows) {
    test(name, async () => {
      const { errors } = await attempt(source);
      assert.equal(errors.length, 1);
      assert.ok(errors[0].includes(`entry.js:${position}`) && errors[0].includes(message), errors[0]);
    });
  }

  for (const tag of ['css', 'styled.p']) {
    test(`${tag} without extraction says what to add`, async () => {
      const { errors } = await attempt(`export const a = ${tag}\`top: 0;\`;`, { extract: false });
      assert.match(errors[0], /entry\.js:2:18[^]*new BurinPlugin\(\)/);
    });
  }
});

describe('class names', () => {
  const source = 'export const title = css`top: 0;`, other = css`top: 0;`;';
  const names = async (options, file = 'ui/card.js', text = source) => {
    const project = { 'entry.js': `export * from './${file}';`, [file]: IMPORTS + text };
    return (await compile(project, { options })).load();
  };

  test('come from the path and the place in the file, not from the CSS', async () => {
    const { title, other } = await names({});
    assert.notEqual(title, other);
    assert.equal((await names({}, 'ui/card.js', source.replace('top', 'left'))).title, title);
    assert.notEqual((await names({}, 'ui/list.js')).title, title);
  });

  test('use the path relative to projectRoot', async () => {
    const under = folder =>
      names({ projectRoot: require('node:path').resolve(__dirname, '../../in-memory', folder) }, `${folder}/card.js`);
    const { title } = await under('one');
    assert.match(title, /^t\w+$/);
    assert.equal((await under('two')).title, title);
  });

  for (const [name, options, expected] of [
    ['start with the variable under displayName', { displayName: true }, /^title_t\w+$/],
    [
      'follow a classNameSlug pattern',
      { classNameSlug: '[dir]-[name]-[title]-[index]-[hash]' },
      /^ui-card-title-0-t\w+$/,
    ],
    [
      'follow a classNameSlug function',
      { classNameSlug: (hash, title, { name }) => `${name}-${title}-${hash}` },
      /^card-title-t\w+$/,
    ],
    ['are made valid', { classNameSlug: '[index] [file]' }, /^_0_ui_card_js$/],
  ]) {
    test(name, async () => assert.match((await names(options)).title, expected));
  }
});
