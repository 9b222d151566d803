const assert = require('node:assert/strict');
const { after, before, test } = require('node:test');
const { launch, open } = require('../support/browser');
const { scratch } = require('../support/scratch');
const { serve } = require('../support/static-server');
const { compile, IMPORTS } = require('../tags/tags');

const BODY = `<div class="stop panel"><i></i><div class="a"><b></b><i></i>
  <p class="panel"><i></i><u class="stop"><i></i></u></p><p class="stop"><b></b></p></div></div>`;

const SHEETS = {
  'css/outer.css': `@charset "utf-8"; @import 'inner.css' print; @import url(./inner.css) supports(top: 0) (width > 1px);
    @import './outer.css'; /* @import 'none.css'; */ p { order: 2; & > i { order: 3 } }`,
  'css/inner.css': 'b { order: 1 } #none, p { order: 9 }',
  'css/strong.css': '.a > b { order: 4 } b { order: 5 }',
  'served.css': 'b { order: 6 }',
};

/** Each is the text of a template, and of the rule `.a` in a stylesheet. */
const NESTED = [
  '@scope (&) to (.stop) { :scope { order: 1 } b { order: 2 } }',
  '@scope (.panel) { i { order: 1 } }',
  '@scope (.panel, & > .stop) to (& > .stop) { order: 1; > i, b { order: 2 } }',
  '@scope (.stop &) { & > b { order: 1 } :scope > i { order: 2 } &:not(p) { order: 3 } }',
  'i { order: 1 } @scope (&) { i { order: 2 } @scope (.panel) { @media screen { u { order: 3 } } } }',
  'p { @scope (u) { order: 1; i { order: 2 } } }',
  '@MEDIA screen { order: 1 }',
];

/** Each is the text of a `:global()` block, and of a stylesheet. */
const GLOBAL = [
  '@layer x { @layer q, p; @layer p { b { order: 1 } } @layer q { b { order: 2 } } }',
  "@import './css/outer.css';",
  "@import 'css/strong.css' layer; i { order: 7 }",
  "@layer y, x; @import './css/strong.css' layer(x); @import './css/inner.css' layer(y) screen;",
  "@layer y, x; @import '/served.css' layer(x); @layer y { .a b { order: 1 } }",
];

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

async function assertSame(template, native) {
  const { css } = await compile({ ...SHEETS, 'entry.js': `${IMPORTS}export const a = css\`${template}\`;` });
  const pageOf = text => `<!doctype html><style>${text}</style>${BODY}`;
  const server = await serve(scratch({ ...SHEETS, 'built.html': pageOf(css), 'native.html': pageOf(native) }));
  const ordersIn = async name => {
    const page = await open(browser, new URL(name, server.url).href);
    const orders = await page.$$eval('body *', all => all.map(element => getComputedStyle(element).order).join(''));
    await page.close();
    return orders;
  };
  try {
    const [built, expected] = await Promise.all(['built.html', 'native.html'].map(ordersIn));
    assert.match(expected, /[1-9]/);
    assert.equal(built, expected, css);
  } finally {
    await server.close();
  }
}

for (const text of NESTED) test(`as in native nesting: ${text}`, () => assertSame(text, `.a { ${text} }`));
for (const text of GLOBAL) test(`as in a stylesheet: ${text}`, () => assertSame(`:global() { ${text} }`, text));
