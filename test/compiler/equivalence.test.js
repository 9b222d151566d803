const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const core = require('@griffel/core');
const fc = require('fast-check');
const mdnProperties = require('mdn-data/css/properties.json');
const { fromBuckets, longhandsOf, RESET, toBuckets } = require('../../dist/src/compiler');
const { generate, TARGET } = require('../../scripts/generate-shorthands.js');
const { runs } = require('../support/property');
const { assertSameAsGriffel, burin, griffel } = require('./griffel.js');

const RUNS = runs(300);

const camelCase = name => name.replace(/^-ms/, 'ms').replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const PROPERTIES = [...Object.keys(mdnProperties).filter(name => name !== '--*'), 'color-adjust'].map(camelCase);
const isRefused = property => property in core.UNSUPPORTED_CSS_PROPERTIES;

const oneOf = (...items) => fc.constantFrom(...items);
const words = text => oneOf(...text.split(' '));
const objectOf = (entry, minLength = 0) => fc.array(entry, { minLength, maxLength: 4 }).map(Object.fromEntries);

const property = fc.oneof(
  words('color left marginLeft padding border borderRadius background boxShadow transform transition float content'),
  words('userSelect width cursor maskImage paddingInlineStart --x --camelCase WebkitLineClamp msFlex margin-right'),
  oneOf(...PROPERTIES.filter(name => !isRefused(name) && name !== 'animationName')),
);
const token = fc.oneof(
  words('red left rtl 0 1px -2px 10% .5em #fff var(--a) text zoom-in translateX(4px) url(a/left.png) "a;b}"'),
  oneOf('rgba(0, 0, 0, .5)', 'calc( 1px + 2px )', 'var(--a, var(--b))', "'it\\'s'", '[a]', 'url(//a.b/c;d)', 'a, b'),
);
const text = fc
  .tuple(fc.array(token, { minLength: 1, maxLength: 4 }), oneOf(' ', ' ', '  ', '\n'))
  .map(([tokens, space]) => tokens.join(space));
const anyDeclaration = fc.oneof(
  fc.tuple(property, text),
  fc.tuple(property, words('stretch fill-available')),
  fc.tuple(
    property,
    fc.tuple(text, oneOf(' ', ' !important', ' /* @noflip */')).map(parts => parts.join('')),
  ),
  fc.tuple(property, fc.array(text, { minLength: 1, maxLength: 3 })),
  fc.tuple(words('left margin opacity zIndex --x'), oneOf(0, 1, -0.5, null, undefined, '8px;')),
);
// Griffel's mirrored form of these is broken.
const declaration = anyDeclaration.filter(([name, value]) => name !== 'borderRadius' || !/url.*\//.test(value));
const frames = objectOf(fc.tuple(oneOf('from', 'to', '50%', '10%, 20.5%'), objectOf(declaration)));
const animation = fc.tuple(oneOf('animationName'), fc.oneof(frames, fc.array(frames, { minLength: 1, maxLength: 2 })));
const selector = fc.oneof(
  words(':hover :active :focus :focus-visible :focus-within :link :visited :optional ::before &:hover &.a & && >a'),
  oneOf('& .a', '>  b', '[a="b c"]', ':not(.a)', ':hover,:focus', ':hover, :active', '& a, & b', ':nth-child(2n + 1)'),
  oneOf(':global(body)', ':global(.a > b) &', ':global(html):hover'),
);
const atRule = oneOf(
  ...['@media (min-width: 1px)', '@media print', '@media(color)', '@supports (a: b)', '@supports not (c:d)'],
  ...['@layer a', '@layer b.c'],
);

function style(leaf, keys, depth = 3) {
  return objectOf(depth ? fc.oneof(leaf, fc.tuple(keys, style(leaf, keys, depth - 1))) : leaf);
}

/** Adds a key that may not be nested in itself. */
const sometimesIn = (key, inner) => fc.oneof(inner, fc.record({ [key]: inner }));

const salt = oneOf('', 'salt');
const leaf = fc.oneof({ weight: 8, arbitrary: declaration }, animation);
const nestedKey = fc.oneof(selector, atRule);

test('makeStyles output equals Griffel’s for generated styles, with a shared cache', () => {
  const cache = new Map();
  const slotLeaf = fc.oneof({ weight: 8, arbitrary: leaf }, fc.tuple(property, oneOf(RESET)));
  const slot = sometimesIn('@container a (width > 1px)', sometimesIn('@scope to (.b)', style(slotLeaf, nestedKey)));
  fc.assert(
    fc.property(fc.record({ root: slot, icon: slot }), salt, (slots, salt) =>
      assertSameAsGriffel('slots', slots, { salt, cache }),
    ),
    RUNS,
  );
});

test('makeResetStyles output equals Griffel’s for generated styles', () => {
  const prefixed = oneOf('::placeholder', ':read-only', '@container (width > 1px)');
  const scoped = style(declaration, fc.oneof(words(':hover &.a >a'), atRule));
  const reset = fc.oneof(style(leaf, fc.oneof(nestedKey, prefixed)), fc.record({ '@scope to (.b)': scoped }));
  fc.assert(
    fc.property(reset, salt, (reset, salt) => assertSameAsGriffel('reset', reset, { salt })),
    RUNS,
  );
});

test('makeStaticStyles output equals Griffel’s for generated styles', () => {
  const rules = objectOf(fc.tuple(oneOf('body', '.a > b', 'a, b:hover', '@font-face', ':root'), objectOf(declaration)));
  const sheet = oneOf(
    'a { color: red; b { user-select: none } } /* c */',
    '@import "a.css"; @layer a, b; @media print { ::placeholder { top: 0 } }',
    '@keyframes a { from { appearance: none } } // note',
  );
  fc.assert(
    fc.property(fc.oneof(rules, sheet, fc.array(fc.oneof(rules, sheet))), styles =>
      assertSameAsGriffel('static', styles),
    ),
    RUNS,
  );
});

test('every CSS property gets the same prefixes, cleared longhands and priority as in Griffel', () => {
  const values = ['a', 'text', 'image-set("a" 1x)', 'zoom-in', 'grab', 'stretch', 'fill-available', 'fit-content'];
  for (const name of PROPERTIES) {
    for (const value of [...values, 'stretch !important']) {
      assertSameAsGriffel('reset', { [name]: value });
      if (!isRefused(name)) assertSameAsGriffel('slots', { root: { [name]: value } });
    }
  }
});

test('makeStyles refuses the same shorthands as Griffel', () => {
  const refused = [];
  const root = Object.fromEntries(PROPERTIES.map(name => [name, 'a']));
  burin.slots({ root }, { report: problem => refused.push(problem.path[1]) });
  assert.deepEqual(refused.sort(), Object.keys(core.UNSUPPORTED_CSS_PROPERTIES).sort());
});

test('prefixed selectors equal Griffel’s', () => {
  for (const key of ['::placeholder', ':read-only', ':read-write', '& input::placeholder']) {
    assertSameAsGriffel('slots', { root: { [key]: { top: 0 }, '@media print': { [key]: { left: 0 } } } });
  }
});

test('an empty value has a class and no rule, as in Griffel', () => {
  assertSameAsGriffel('slots', { root: { '--a': '', left: '', ':hover': { top: ' ' } } });
});

test('RESET is interchangeable with Griffel’s', () => {
  assert.equal(RESET, core.RESET);
});

test('Griffel’s buckets survive a round trip through rules', () => {
  const { buckets } = griffel.slots({
    root: { top: 0, border: 0, '@media print': { padding: 0 }, '@container (width > 1px)': { top: 0 } },
  });
  assert.deepEqual(toBuckets(fromBuckets(buckets)), buckets);
});

test('longhandsOf lists what a shorthand sets, and nothing for other names', () => {
  assert.deepEqual(longhandsOf('overflow'), ['overflowX', 'overflowY']);
  assert.deepEqual(longhandsOf('gap'), ['columnGap', 'rowGap']);
  assert.deepEqual([longhandsOf('color'), longhandsOf('constructor')], [[], []]);
});

test('the shorthand table is what its generator writes', async () => {
  assert.equal(fs.readFileSync(TARGET, 'utf8'), await generate());
});
