const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { compileTokens } = require('../../dist/src/tokens');
const { root } = require('../support/scratch');

const FIXTURES = path.join(root, 'fixtures/tokens');
const source = (name, data) => ({
  file: path.join(root, name),
  bytes: Buffer.from(typeof data === 'string' || Buffer.isBuffer(data) ? data : JSON.stringify(data)),
});
const compile = (data, { name = 'a.json', themes = {}, platform = 'web' } = {}) =>
  compileTokens({
    shared: [source(name, data)],
    themes: new Map(Object.entries(themes).map(([theme, own]) => [theme, [source(`${theme}.json`, own)]])),
    platform,
    root,
  })['tokens.css'];

for (const folder of fs.readdirSync(FIXTURES)) {
  const read = file => fs.readFileSync(path.join(FIXTURES, folder, file), 'utf8');
  const name = fs.readdirSync(path.join(FIXTURES, folder)).find(file => file.startsWith('input.'));
  test(`the ${folder} fixture gives its CSS in UTF-8 and UTF-16, with any line ending`, () => {
    const windows = `\uFEFF${read(name).replaceAll('\n', '\r\n')}`;
    for (const bytes of [
      read(name),
      windows,
      Buffer.from(windows, 'utf16le'),
      Buffer.from(windows, 'utf16le').swap16(),
    ]) {
      assert.equal(compile(bytes, { name }), read('expected.css'));
    }
  });
}

test('JSON5 gives what its JSON gives', () => {
  const json5 = `// note\n{a:{1.0:{$value:-.5}, 'b':{$value:['it\\'s', "c",], $type:'fontFamily'}, c:{$value:0x10},},}`;
  const json = { a: { '1.0': { $value: -0.5 }, b: { $value: ["it's", 'c'], $type: 'fontFamily' }, c: { $value: 16 } } };
  assert.equal(compile(json5, { name: 'a.json5' }), compile(json));
});

test('another platform takes its own forks', () => {
  const css = compile(fs.readFileSync(path.join(FIXTURES, 'fluent/input.json')), { platform: 'ios' });
  assert.match(css, /globalCornerRadius: 10px;\n {2}--globalFontWeight: 500;/);
});

test("a shared alias follows each theme's override", () => {
  const css = compile(
    { a: { $value: 'red' }, b: { $value: '{a}' } },
    { themes: { x: {}, y: { a: { $value: 'blue' } } } },
  );
  assert.match(css, /:root,\n\[data-theme="x"\] \{[^}]*--b: red;[^]*"y"\] \{[^}]*--b: blue;/);
});

const ERRORS = {
  'a dangling alias': [
    'token-alias',
    { brand: { $value: 'red' }, a: { $value: '{brnad}' } },
    /^a.json:1:27: `a` refers[^]*mean `brand`/,
  ],
  'a cycle': ['token-alias', { a: { $value: '{b}' }, b: { $value: '{a}' } }, /a -> b -> a/],
  'a set that holds itself': ['token-alias', { a: { x: { value: 1 }, b: { aliasOf: 'a' } } }, /`a.b` is in a cycle/],
  'two paths with one name': [
    'token-name',
    { Set: { A: { value: 1 } }, A: { value: 2 } },
    /`A` and `Set.A` are both named `a`/,
  ],
  'a token that a theme lacks': [
    'token-theme',
    {},
    /^x.json.*`a`.*`y` lacks it[^]*y.json/,
    { themes: { x: { a: { $value: 1 } }, y: {} } },
  ],
  generate: ['token-structure', { a: { generate: { type: 'ramp', value: 'red' } } }, /`a` uses `generate`/],
  computed: ['token-alias', { a: { computed: { color: 'b', opacity: 1 } } }, /`a` refers to `b`/],
  'a colour that YAML takes for a comment': [
    'token-syntax',
    'a:\n  $value: 0 0 #000\n',
    /:2:3: .*as a comment/,
    { name: 'a.yaml' },
  ],
  'a legacy code page': ['token-syntax', Buffer.from('{"é":{"$value":1}}', 'latin1'), /Save the file as UTF-8/],
  'code in JSON5': ['token-syntax', '{a: {\n$value: f()}}', /:2:9: .*valid JSON5/, { name: 'a.json5' }],
  'truncated JSON5': ['token-syntax', '{a: {\n$value: 1', /:2:10: .*valid JSON5/, { name: 'a.json5' }],
  'a token in a token': ['token-structure', { a: { $value: 1, b: { $value: 2 } } }, /also holds `b`/],
  'a truncated file': ['token-syntax', '{"a": {"$value": 1}', /isn't valid JSON/],
  'a value of another type': ['token-value', { a: { $type: 'color', $value: 4 } }, /`a` has 4, [^]*Write a colour/],
  'a fork that is a bare value': ['token-platform', { a: { platform: { web: 1 } } }, /`platform.web` isn't a/],
  'a file with no tokens': [
    'token-platform',
    {},
    /^a.json:1:1: There are no tokens for the platform `web`.\n {2}A token/,
  ],
};
for (const [what, [code, data, message, settings]] of Object.entries(ERRORS)) {
  test(`${what} is an error that says where`, () => {
    assert.throws(() => compile(data, settings), { name: 'BurinError', code, message });
  });
}

test("a colour's components are printed as written, neither rescaled nor clamped", () => {
  for (const [colorSpace, components, css] of [
    ['hsl', [10, 7, 29], 'hsl(10 7% 29%)'],
    ['oklch', [1.2, 0.1, 'none'], 'oklch(1.2 0.1 none)'],
    ['srgb', [0, 0.0392, 1], '#000aff'],
  ]) {
    assert.ok(compile({ a: { $value: { colorSpace, components } } }).includes(`--a: ${css};`), css);
  }
});

test('a value that could leave its declaration is an error', () => {
  for (const $value of ['a; b: c', 'a } b', '"a', 'f(a', 'a /*', 'a\\', 'a !important', '"</style>"', 'url(a")b")']) {
    assert.throws(() => compile({ a: { $value } }), /could spill/, $value);
  }
});

test('punctuation inside a string or a URL is kept', () => {
  for (const $value of ['"a;{b}"', 'url(data:image/png;base64,AA==)', "url('a b.png')"]) {
    assert.ok(compile({ a: { $value } }).includes(`--a: ${$value};`));
  }
});

test('quoted numbers, no-break spaces and a note at the top change nothing', () => {
  const file = (components, font) => ({ a: { $value: { colorSpace: 'srgb', components } }, b: { $value: font } });
  assert.equal(compile({ version: 2, ...file(['1', '0', '0'], 'A\u00A0B') }), compile(file([1, 0, 0], 'A B')));
});
