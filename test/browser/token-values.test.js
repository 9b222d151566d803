const assert = require('node:assert/strict');
const path = require('node:path');
const { after, before, test } = require('node:test');
const fc = require('fast-check');
const { compileTokens } = require('../../dist/src/tokens');
const { launch } = require('../support/browser');
const { runs } = require('../support/property');
const { root } = require('../support/scratch');

let browser, page;
before(async () => {
  browser = await launch();
  page = await browser.newPage();
});
after(() => browser.close());

const source = (name, data) => ({ file: path.join(root, `${name}.json`), bytes: Buffer.from(JSON.stringify(data)) });
function cssOf(shared, themes = {}, options = {}) {
  const own = new Map(Object.entries(themes).map(([name, data]) => [name, [source(name, data)]]));
  return compileTokens({ shared: [source('shared', shared)], themes: own, platform: 'web', root, ...options })[
    'tokens.css'
  ];
}

const words = text => fc.constantFrom(...text.split('|'));
/** A template whose holes are arbitraries. */
const text = (parts, ...holes) => fc.tuple(...holes).map(values => String.raw(parts, ...values));
const number = fc.integer({ min: 1, max: 400 }).map(n => n / 8);
const size = text`${number}${words('px|rem|em|vw|pt|ch|dvh|PX')}`;
const length = fc.oneof(
  size,
  text`calc(${size} + ${size} * ${number})`,
  text`${words('min|max')}(${size}, ${size})`,
  text`round(up, ${size}, 4px)`,
);
const time = text`${number}${words('s|ms')}`;
const color = words(
  '#0f6cbd|#abc8|rebeccapurple|Canvas|rgb(1 2 3 / 50%)|rgba(1, 2, 3, .5)|oklch(70% .1 200)|color-mix(in srgb, red, blue)|light-dark(red, blue)',
);
const easing = words('ease-in|steps(3, end)|cubic-bezier(.1, -.2, .3, 1)|linear(0, .5 20%, 1)');

const KINDS = [
  ['dimension', 'width', fc.oneof(length, words('auto|fit-content|-webkit-fill-available|50%|0'))],
  ['dimension', 'margin', text`${length} -${size} auto`],
  ['dimension', 'border-radius', text`${size} ${size} / ${size}`],
  ['dimension', 'aspect-ratio', text`${number}${words('/| / ')}${number}`],
  ['dimension', 'flex', text`${number} ${number} ${words('0%|auto|10px')}`],
  ['dimension', 'background-size', text`${size}, ${words('cover|10px 20%')}`],
  ['dimension', 'grid-template-columns', words('subgrid|1fr 2fr|repeat(2, minmax(0, 1fr))|[a] 1fr [b]')],
  ['dimension', 'text-decoration-thickness', words('from-font|auto')],
  ['number', 'animation-iteration-count', fc.oneof(number, words('infinite|1, infinite'))],
  ['number', 'grid-column', words('1 / 3|1 / -1|2 / span 3|span 2')],
  ['number', 'line-height', fc.oneof(number, words('normal|calc(4 / 3)'))],
  ['duration', 'transition-duration', fc.oneof(time, text`${time}, ${time}`, text`calc(${time} * 2)`)],
  ['color', 'caret-color', fc.oneof(color, words('auto|currentColor'))],
  ['color', 'border-color', text`${color} ${color}`],
  ['fontFamily', 'font-family', words(`serif|"Segoe UI", sans-serif|'A, B'|Segoe UI|system-ui, -apple-system`)],
  ['fontWeight', 'font-weight', words('100|450|bold|normal|lighter|calc(400 + 50)')],
  ['cubicBezier', 'transition-timing-function', easing],
  ['strokeStyle', 'border-style', words('solid|dotted dashed')],
  ['border', 'border', text`${size} solid ${color}`],
  ['shadow', 'box-shadow', fc.oneof(words('none'), text`inset 0 -${size} ${size} ${color}, 0 0 0 1px ${color}`)],
  ['transition', 'transition', text`opacity ${time} ${easing}`],
  ['gradient', 'background-image', text`linear-gradient(${number}deg, ${color}, ${color} 40%)`],
  ['typography', 'font', text`italic 600 ${size}${words('/| / ')}${number} serif`],
  ['content', 'content', words('none|normal|"→"|open-quote|counter(a) ". "')],
  ['asset', 'background-image', words('none|url("data:,")')],
  ['textCase', 'text-transform', words('none|uppercase|math-auto')],
  ['textDecoration', 'text-decoration', text`underline wavy ${color}`],
];

test('Chromium computes the same for a token as for its value', async () => {
  const sample = fc.tuple(...KINDS.map(([, , value]) => fc.tuple(value, fc.boolean())));
  const property = fc.asyncProperty(sample, async values => {
    const entries = values.map(([value, isTyped], i) => [
      `t${i}`,
      { $type: isTyped ? KINDS[i][0] : undefined, $value: String(value) },
    ]);
    const warnings = [];
    const css = cssOf(Object.fromEntries(entries), {}, { onWarning: warning => warnings.push(warning) });
    await page.setContent(`<style>${css}</style>`);
    const results = await page.evaluate(
      cases =>
        cases.map(([name, value], i) => {
          const [written, token] = [value, `var(--t${i})`].map(given => {
            const element = document.body.appendChild(document.createElement('p'));
            element.style.setProperty(name, given);
            return getComputedStyle(element).getPropertyValue(name);
          });
          return { name, value, isValid: CSS.supports(name, value), written, token };
        }),
      values.map(([value], i) => [KINDS[i][1], String(value)]),
    );
    assert.deepEqual(
      results.filter(({ isValid, written, token }) => !isValid || written !== token),
      [],
    );
    assert.deepEqual(warnings, []);
  });
  await fc.assert(property, runs(40));
});

const token = $value => ({ $value });
const SHARED = {
  gap: token('8px'),
  text: token('{ink}'),
  line: { $type: 'border', $value: { width: '{gap}', style: 'solid', color: '{text}' } },
};
const THEMES = {
  light: { ink: token('rgb(1, 1, 1)') },
  dark: { ink: token('rgb(9, 9, 9)') },
  compact: { gap: token('2px') },
};

async function lineIn(html, colorScheme = 'light') {
  const css = cssOf(SHARED, THEMES, { prefix: 'acme', keepAliases: true, dark: 'dark' });
  await page.emulateMedia({ colorScheme });
  await page.setContent(`${html}<p style="border: var(--acme-line)"></p><style>${css}</style>`);
  return page.$eval('p', p => `${getComputedStyle(p).border} ${getComputedStyle(p).colorScheme}`);
}

test('with kept aliases, a theme that sets only some tokens sits inside another', async () => {
  assert.equal(await lineIn('<div data-theme="dark"><div data-theme="compact">'), '2px solid rgb(9, 9, 9) dark');
  assert.equal(await lineIn('<div data-theme="compact"><div data-theme="dark">'), '2px solid rgb(9, 9, 9) dark');
  assert.equal(await lineIn('<div data-theme="dark"><div data-theme="light">'), '8px solid rgb(1, 1, 1) light');
});

test('the dark theme follows the system, unless data-theme says otherwise', async () => {
  assert.equal(await lineIn('<html>'), '8px solid rgb(1, 1, 1) light');
  assert.equal(await lineIn('<html>', 'dark'), '8px solid rgb(9, 9, 9) dark');
  assert.equal(await lineIn('<html data-theme="compact">', 'dark'), '2px solid rgb(9, 9, 9) dark');
  assert.equal(await lineIn('<html data-theme="light">', 'dark'), '8px solid rgb(1, 1, 1) light');
});
