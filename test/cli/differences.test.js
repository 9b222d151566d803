const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { inspect, isDeepStrictEqual } = require('node:util');
const { createDOMRenderer } = require('@griffel/core');
const compilers = require('../compiler/griffel');
const { onDisk } = require('../support/project');
const { root } = require('../support/scratch');
const { burin } = require('./command');

const FUNCTIONS = { slots: 'makeStyles', reset: 'makeResetStyles', static: 'makeStaticStyles' };
const top = { top: 0 };

/** Styles for a slot and for a reset, each with the kind that it must give, if any. */
const BLOCKS = [
  [{ ':not(.a, .b)': top }, 'inner-comma'],
  [{ ':hover': { '[x="1,5"]': top } }, 'inner-comma'],
  [{ ':hover,:active': top }],
  [{ ':is(.a, & .b)': top }],
  [{ ':global(.a, .b)': top }, 'global-list'],
  [{ ':global(.a)': top }],
  [{ '.a': top }, 'class-key'],
  [{ '&.a': top }],
  [{ top: [0, null] }, 'null-fallback'],
  [{ top: [0, '1px'], left: null }],
  [{ animationName: ['a', 'b'] }, 'animation-fallbacks'],
  [{ animationName: [{ to: top }] }],
  [{ '--a': '{b:c;d:e}' }, 'custom-property-block'],
  [{ content: '"{a;b}"' }],
  [{ top: NaN }, 'dropped'],
  [{ backgroundImage: 'url(/site-root.png)' }],
  [{ '::placeholder': top }],
  [{ '@starting-style': top }, 'starting-style'],
  ...[
    'objectPosition',
    'backgroundPosition',
    'backgroundImage',
    'transformOrigin',
    'transform',
    'transition',
    'boxShadow',
  ].map(key => [{ [key]: 0 }, 'unflippable']),
  [{ borderRadius: 'calc(1px/2) calc(4px/2)' }, 'unflippable'],
  [{ borderRadius: 0, background: 0, margin: 0, objectPosition: '0' }],
  [{ '@scope to (.b)': { ':hover': top } }],
];
const CASES = [
  ...BLOCKS.flatMap(([style, kind]) => [
    ['slots', { root: style }, kind],
    ['reset', style, kind],
  ]),
  ['slots', { root: { '::placeholder': { left: 0 } } }, 'prefixed-selector'],
  ['slots', { root: { ':read-only': { left: 0 } } }, 'prefixed-selector'],
  ['slots', { root: { '@media print': { ':read-only': { left: 0 } } } }],
  ['reset', { ':hover': { '@scope to (.b)': top } }, 'scope-in-selector'],
  ['reset', { '& .a': { '@scope to (.b)': top } }, 'scope-in-selector'],
  ['slots', { root: { ':hover': { '@scope to (.b)': top } } }],
  ['slots', { a: { padding: 0 }, b: { padding: 0 } }],
  ['static', { '@media print': { a: top } }, 'static-nesting'],
  ['static', [{ a: { top: 0, ':hover': top } }], 'static-nesting'],
  ['static', { '@font-face': [{ fontFamily: 'A' }, { fontFamily: 'B' }] }, 'static-nesting'],
  ['static', { '::placeholder': top }, 'prefixed-selector'],
  ['static', { ':not(.a, .b)': top, '.a': top }],
  ['static', '@media print{a{top:0}}'],
];

const queries = (a, b, other = { top: '1px' }) => ({ root: { [a]: top, [b]: other } });
/** What a compiler's output alone does not show. */
const OTHERS = [
  [{ root: { backgroundImage: 'url(./dot.svg)' } }, 'relative-url'],
  [{ root: { color: 'red}' } }, 'stray-punctuation'],
  [{ root: { borderColor: 'red' } }, 'dropped'],
  [queries('@media (min-width: 720px)', '@media (min-width: 1280px)'), 'query-order'],
  [queries('@container (max-width: 300px)', '@container (max-width: 400px)'), 'query-order'],
  [{ root: { '@media (min-width: 720px)': { bottom: 0 }, '@media (min-width: 960px)': { bottom: 0 } } }],
  [{ root: { '@media (min-width: 90px)': { order: 1 }, '@media (min-width: 100px)': { opacity: 1 } } }],
  [
    {
      root: {
        '@media (min-width: 90px) and (max-width: 99px)': { zIndex: 1 },
        '@media (min-width: 100px)': { zIndex: 2 },
      },
    },
  ],
];

const all = [...CASES, ...OTHERS.map(row => ['slots', ...row])];
const folder = onDisk({
  'dot.svg': '<svg/>',
  ...Object.fromEntries(
    all.map(([name, input], index) => [
      `${index}.js`,
      `import { ${FUNCTIONS[name]} } from '@griffel/react';\n${FUNCTIONS[name]}(${inspect(input, { depth: null })});`,
    ]),
  ),
});
const { differences, errors } = JSON.parse(burin(folder, 'check --json .').stdout);
const kindsIn = index => differences.filter(({ file }) => file === `${index}.js`).map(({ kind }) => kind);

test('each input is reported by its kind, and its look-alikes are not', () => {
  assert.deepEqual(errors, []);
  all.forEach(([, input, kind], index) => assert.deepEqual(kindsIn(index), kind ? [kind] : [], JSON.stringify(input)));
});

test("a style is reported exactly if its output is not Griffel's", t => {
  for (const method of ['error', 'warn']) t.mock.method(console, method, () => {});
  CASES.forEach(([name, input], index) => {
    let isSame = false;
    try {
      isSame = isDeepStrictEqual(compilers.burin[name](input, { report() {} }), compilers.griffel[name](input));
    } catch (error) {
      assert.match(error.stack, /@griffel|rtl-css-js/);
    }
    assert.equal(kindsIn(index).length === 0, isSame, `${name} ${JSON.stringify(input)}`);
  });
});

test("the reported order of two queries is the reverse of Griffel's renderer's", () => {
  const { compareMediaQueries } = createDOMRenderer();
  const pairs = differences.filter(({ kind }) => kind === 'query-order');
  assert.equal(pairs.length, 2);
  for (const { message } of pairs) {
    const [, winner, loser] = /`(.*?)` now beats `(.*?)`/.exec(message);
    assert.ok(compareMediaQueries(winner, loser) < 0, message);
  }
});

test('the table in the docs has a row for each kind, and no other', () => {
  const [, section] = fs.readFileSync(path.join(root, 'docs/moving-from-griffel.md'), 'utf8').split('## Where the');
  const rows = [...section.matchAll(/^\| `([\w-]+)`/gm)].map(([, kind]) => kind);
  assert.deepEqual(rows.sort(), [...new Set(differences.map(({ kind }) => kind))].sort());
});
