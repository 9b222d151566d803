const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { compileTokens } = require('../../dist/src/tokens');
const { isCurrentOutput } = require('../../dist/src/tokens/print');
const { root } = require('../support/scratch');

function convert(...files) {
  const shared = files.map((data, i) => ({
    file: path.join(root, `${i}.json`),
    bytes: Buffer.from(JSON.stringify(data)),
  }));
  const warnings = [];
  const output = compileTokens({
    shared,
    themes: new Map(),
    platform: 'web',
    root,
    onWarning: text => warnings.push(text),
  });
  const values = Object.fromEntries(
    [...output['tokens.css'].matchAll(/ --(.*?): (.*);/g)].map(match => match.slice(1)),
  );
  return { values, warnings, script: output['tokens.ts'] };
}

test('valid CSS stays as written, also through an alias, and gets no warning', () => {
  for (const [$type, $value] of [
    [undefined, '16px / 1.5'],
    ['dimension', '16 / 9'],
    ['dimension', '1 1 0%'],
    ['number', '16 / 9'],
    ['number', 'infinite'],
    ['number', '255, 0, 0'],
    ['dimension', '-webkit-fill-available'],
    ['dimension', 'from-font'],
    ['dimension', '2px, 4px'],
    ['duration', 'var(--a), var(--b)'],
    ['color', 'auto'],
    ['content', 'none'],
    ['fontWeight', 'unset'],
    ['textCase', 'unset'],
  ]) {
    const { values, warnings } = convert({ a: { $type, $value }, b: { $value: '{a}' } });
    assert.deepEqual([values, warnings], [{ a: $value, b: $value }, []]);
  }
});

test('a slash divides in Tokens Studio, and where a measure is made from an alias', () => {
  const { values } = convert({
    a: { $type: 'spacing', $value: '16px / 2' },
    b: { $type: 'dimension', $value: '{a} / 2' },
    c: { $value: '{a} / 2' },
  });
  assert.deepEqual(values, { a: '8px', b: '4px', c: '8px / 2' });
});

test("a value that can't be judged passes, with one warning at its token", () => {
  for (const [$type, $value] of [
    ['spacing', '4pz'],
    ['spacing', '4 +'],
    ['color', 'reed'],
    ['number', 'many'],
    ['textCase', 'shouting'],
  ]) {
    const { values, warnings } = convert({ b: { $value: '{a}' }, a: { $type, $value } });
    assert.equal(values.a, $value);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /0\.json:1:\d+: `a` has .* can't judge/);
  }
});

test("a stated type outranks the name, and a typography's bare line height is a ratio", () => {
  const { values } = convert({
    indicatorLineHeight: { $type: 'dimension', $value: 2 },
    drop: { $type: 'typography', $value: { fontFamily: 'Arial', fontSize: '16px', lineHeight: 4 } },
  });
  assert.deepEqual([values.indicatorLineHeight, values.dropLineHeight, values.drop], ['2px', '4', '16px/4 Arial']);
});

test("a group's type holds for what another file adds to it", () => {
  const { values } = convert(
    { weight: { $type: 'fontWeight', a: { $value: 'bold' } } },
    { weight: { b: { $value: 'light' } } },
  );
  assert.deepEqual(values, { weightA: '700', weightB: '300' });
});

test('two paths that camel case makes one get a name each, in either order', () => {
  const [whole, half] = [{ gap: { 25: { $value: '100px' } } }, { gap: { '2_5': { $value: '10px' } } }];
  for (const { values, warnings } of [convert(whole, half), convert(half, whole)]) {
    assert.deepEqual(values, { gap25: '100px', gap2_5: '10px' });
    assert.match(warnings.join(), /`gap.2_5` is named `gap2_5`/);
  }
});

test('a shadow may say "inset": "inset"', () => {
  const { values } = convert({
    a: { $type: 'shadow', $value: { color: 'red', offsetX: 1, offsetY: 2, inset: 'inset' } },
  });
  assert.equal(values.a, 'inset 1px 2px 0px 0px red');
});

test('modes that are dropped get one warning for their file', () => {
  const token = { $value: 'white', $extensions: { mode: { dark: 'black' } } };
  const { warnings } = convert({ a: token, b: token });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /`a` has values for other modes/);
});

test('descriptions and deprecations become JSDoc, which output from before it may lack', () => {
  const { script } = convert({
    old: { $deprecated: 'Use ink.', a: { $value: 1, $description: 'Ends */ here\nor not.' } },
  });
  assert.match(script, /^ {2}\/\*\* Ends \*\\\/ here or not\. @deprecated Use ink\. \*\/\n {2}oldA:/m);
  assert.ok(isCurrentOutput(convert({ old: { a: { $value: 1 } } }).script, script));
  assert.ok(!isCurrentOutput(convert({ old: { a: { $value: 2 } } }).script, script));
});
