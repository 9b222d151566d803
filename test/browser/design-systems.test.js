const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { read, succeed } = require('../cli/command');
const { launch } = require('../support/browser');
const { root, scratch } = require('../support/scratch');

const filesIn = (cwd, folder) =>
  fs
    .readdirSync(path.join(cwd, folder), { recursive: true })
    .filter(name => path.extname(name))
    .map(name => `${folder}/${name.replaceAll(path.sep, '/')}`)
    .sort();

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Runs in the page. Gives a row for each name in either sheet, with both values and whether they compute alike. */
function compare({ ours, shipped }) {
  const PROPERTIES = `color margin-left flex-grow font-weight transition-duration transition-timing-function box-shadow
    border transition font font-family`.split(/\s+/);
  const element = document.body.appendChild(document.createElement('div'));

  /** Each value with its var()s replaced, by a name that leaves out case and punctuation. */
  function valuesOf(sheets) {
    const declarationsIn = rule => rule.style?.cssText ?? [...(rule.cssRules ?? [])].map(declarationsIn).join('');
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(sheets.join('\n'));
    element.style.cssText = declarationsIn(sheet);
    const computed = getComputedStyle(element);
    return [...element.style].map(name => [
      name.toLowerCase().replace(/[^a-z\d]/g, ''),
      computed.getPropertyValue(name),
      name,
    ]);
  }

  function compute(property, value) {
    element.style.cssText = '';
    element.style.setProperty(property, value);
    return getComputedStyle(element).getPropertyValue(property);
  }

  function isSame(a, b) {
    const property = PROPERTIES.find(name => CSS.supports(name, b));
    return property ? CSS.supports(property, a) && compute(property, a) === compute(property, b) : a === b;
  }

  const [own, theirs] = [new Map(valuesOf(ours)), valuesOf(shipped)];
  const keys = new Set(theirs.map(([key]) => key));
  return [
    ...theirs.map(([key, value, name]) => ({
      name,
      ours: own.get(key),
      shipped: value,
      isSame: own.has(key) && isSame(own.get(key), value),
    })),
    ...[...own].filter(([key]) => !keys.has(key)).map(([name, value]) => ({ name, ours: value })),
  ];
}

/**
 * Converts a package's token files. Every value must equal the package's own, or be of one of `kinds`, which gives each
 * reason for a difference with its count and a test for it.
 */
async function assertSameValues(cwd, { inputs, sheets, equal, kinds }) {
  const out = scratch();
  succeed(cwd, `tokens ${inputs.join(' ')} --out ${path.relative(cwd, out)}`);
  const page = await browser.newPage();
  const rows = await page.evaluate(compare, {
    ours: [read(out, 'tokens.css')],
    shipped: sheets.map(name => read(cwd, name)),
  });
  const counts = {};
  const unexplained = [];
  for (const row of rows) {
    const kind = row.isSame ? 'equal' : Object.keys(kinds).find(name => kinds[name][1](row));
    if (kind) counts[kind] = (counts[kind] ?? 0) + 1;
    else unexplained.push(row);
  }
  assert.deepEqual(unexplained, []);
  const expected = Object.entries(kinds).map(([kind, [count]]) => [kind, count]);
  assert.deepEqual(counts, { equal, ...Object.fromEntries(expected) });
}

test("GitHub's Primer, in JSON5, gives the values of its own CSS", async () => {
  const cwd = path.join(root, 'node_modules/@primer/primitives');
  // The other palettes are for themes that Primer's build also changes through an extension of its own.
  const isOtherTheme = name => /\/color\/dark\/|high-contrast|themes\/(?!light\.css)/.test(name);
  const inputs = ['base', 'functional', 'component'].flatMap(folder => filesIn(cwd, `src/tokens/${folder}`));
  const sheets = ['base', 'functional'].flatMap(folder => filesIn(cwd, `dist/css/${folder}`));
  // Only this sheet has the palette.
  sheets.unshift('dist/internalCss/light.css');
  const overridden = ['--bgColor-neutral-muted', '--control-danger-bgColor-active', '--button-primary-iconColor-rest'];
  const aliases =
    /^--(bgColor-draft-muted|buttonCounter-(default|invisible)-bgColor-rest|codeMirror-activeline-bgColor|counter-bgColor-muted)$/;
  await assertSameValues(cwd, {
    inputs: inputs.filter(name => !isOtherTheme(name)),
    sheets: sheets.filter(name => !isOtherTheme(name)),
    equal: 1474,
    kinds: {
      "Primer's build adds an alpha from its extension `org.primer.overrides`": [
        3,
        ({ name }) => overridden.includes(name),
      ],
      'an alias of one of those': [5, ({ name }) => aliases.test(name)],
      'Primer ships it as @custom-media': [
        6,
        ({ name, shipped }) => shipped === undefined && name.startsWith('viewportrange'),
      ],
      "burin also gives a typography token's fields": [
        43,
        ({ name, shipped }) => shipped === undefined && /shorthand.*(font(family|size|weight)|lineheight)$/.test(name),
      ],
    },
  });
});

test("NL Design System's Mooi & Anders, from Tokens Studio, gives the values of its own CSS", async () => {
  const cwd = path.join(root, 'node_modules/@nl-design-system-community/ma-design-tokens');
  // The export has no themes, so all its sets apply, and the last of them are the dark scheme.
  await assertSameValues(cwd, {
    inputs: ['src/tokens.json'],
    sheets: ['dist/variables.css', 'dist/color-scheme-dark/variables.css'],
    equal: 2608,
    kinds: {
      "its build writes a line height's percentage as a ratio": [
        79,
        ({ name, ours, shipped }) => name.includes('line-height') && ours === `${Math.round(shipped * 100)}%`,
      ],
      'its build leaves text unquoted': [1, ({ ours, shipped }) => ours === `"${shipped}"`],
      'its build ships an alias that lacks braces as it is, which is no colour': [
        1,
        ({ ours, shipped }) => shipped === 'basis.color.disabled.color-subtle' && ours === '#8B8B8B',
      ],
      'its build drops a token that is inside another': [
        2,
        ({ name, shipped }) => shipped === undefined && name.endsWith('1color1'),
      ],
    },
  });
});
