const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { compileTokens } = require('../../dist/src/tokens');
const { root } = require('../support/scratch');

const source = (name, data) => ({ file: path.join(root, `${name}.json`), bytes: Buffer.from(JSON.stringify(data)) });
function valuesOf(name, shared, themes = {}) {
  const own = new Map(Object.entries(themes).map(([theme, data]) => [theme, [source(theme, data)]]));
  const css = compileTokens({ shared: [source('a', shared)], themes: own, platform: 'web', root })['tokens.css'];
  return [...css.matchAll(new RegExp(`--${name}: (.*);`, 'g'))].map(([, value]) => value);
}
const modified = (value, modify) => ({ type: 'color', value, $extensions: { 'studio.tokens': { modify } } });

test('a value that is already CSS stays as written', () => {
  for (const [$type, $value] of [
    ['dimension', 'calc(100% - 2 * var(--a-b, 4px))'],
    ['dimension', 'clamp(1rem, 2vw + 1rem, 3rem)'],
    ['dimension', 'round(up, 10px, 4px)'],
    ['dimension', '0 -0.50px auto'],
    ['number', 'calc(1 / 3)'],
    ['color', 'rgba(var(--a), 0.5)'],
    ['color', 'rgba(100, 0, 0, .5)'],
    ['fontFamily', '"A, B",Segoe UI, -apple-system'],
    ['color', 'ButtonText'],
    ['string', 'inset 0 0 1px'],
    [undefined, '1 / 3'],
    [undefined, '2024-01-02'],
  ]) {
    assert.deepEqual(valuesOf('a', { a: { $type, $value } }), [$value]);
  }
});

test('a value that is surely wrong is an error at its token', () => {
  for (const a of [
    ...['1,5px', '4 px', '('.repeat(9999)].map(value => ({ type: 'spacing', value })),
    { type: 'color', value: 'rgba(#000, 50)' },
    { type: 'color', value: '#000', alpha: 'half' },
    modified('var(--a)', { type: 'darken', value: 0.1, space: 'srgb' }),
    modified('#000', { type: 'blur', value: 0.1, space: 'srgb' }),
  ]) {
    assert.throws(() => valuesOf('a', { a }), { code: 'token-value', message: /a.json:1:2: `a` has/ }, a.value);
  }
});

test('what is worked out from an alias follows each theme', () => {
  const shared = {
    hover: modified('{ink}', { type: 'darken', value: '{step} / 10', space: 'srgb' }),
    wide: { type: 'spacing', value: '{step} * 2' },
  };
  const theme = (ink, step, weight) => ({
    ink: { value: ink },
    step: { value: step },
    weight: { type: 'fontWeights', value: weight },
  });
  const themes = { x: theme('#646464', 1, 'Bold'), y: theme('#c80000', 5, 'Italic') };
  assert.deepEqual(valuesOf('hover', shared, themes), ['#5a5a5a', '#640000']);
  assert.deepEqual(valuesOf('wide', shared, themes), ['2px', '10px']);
  assert.deepEqual(valuesOf('weightFontStyle', shared, themes), ['normal', 'italic']);
});

test('in LCH, a shade moves lightness and takes the same share off chroma', () => {
  const shade = type => valuesOf('a', { a: modified('lch(40 60 200)', { type, value: 0.25, space: 'lch' }) });
  assert.deepEqual([...shade('lighten'), ...shade('darken')], ['lch(55 45 200)', 'lch(30 45 200)']);
});

test('a ratio gets no unit, and scales a length of any unit', () => {
  const file = {
    scale: { ratio: { type: 'sizing', value: '1.25' }, step: { type: 'sizing', value: '2' } },
    large: { type: 'fontSizes', value: '1rem * {scale.step} * {scale.ratio}' },
    faint: { type: 'opacity', value: '{scale.step} / 10' },
    half: { value: '{large}/2' },
  };
  assert.deepEqual(valuesOf('(?:scaleRatio|large|faint|half)', file), ['1.25', '2.5rem', '0.2', '1.25rem']);
});

test("a token takes its group's `type`", () => {
  assert.deepEqual(valuesOf('aB', { a: { type: 'fontWeights', b: { value: 'Bold' } } }), ['700']);
});

test('apostrophes are text, however many there are', () => {
  const file = { a: { type: 'string', value: "It's Bo's" }, b: { value: "Bo's Hand, serif" } };
  assert.deepEqual(valuesOf('[ab]', file), [`"It's Bo's"`, `"Bo's Hand", serif`]);
});
