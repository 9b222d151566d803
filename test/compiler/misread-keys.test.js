const assert = require('node:assert/strict');
const { test } = require('node:test');
const { burin } = require('../cli/command');
const { onDisk } = require('../support/project');

const top = { top: 0 };
const ANCESTOR = /doesn't select by an ancestor[^]*:global\(/;
const KEYFRAMES = /animationName/;
const nested = (key, warning) => [
  ['makeStyles', { root: { [key]: top } }, warning],
  ['makeResetStyles', { [key]: top }, warning],
  ['makeStaticStyles', { body: { [key]: top } }, warning],
];

const ROWS = [
  ...['.night &', '[dir="rtl"] &', ':root.a > &:hover', '&:hover, .a &', ':is(.a, .b) &'].flatMap(key =>
    nested(key, ANCESTOR),
  ),
  ...['& + &', '> &', ':is(.night &)', ':global(.night)', '[title="a &"]', '.a&'].flatMap(key => nested(key)),
  ['makeStyles', { root: { 'html &': top } }, /:global\(/],
  ['makeStyles', { '@-webkit-keyframes a': { '50%': top } }, KEYFRAMES],
  ['makeStyles', { fade: { from: top } }, KEYFRAMES],
  ['makeStyles', { root: { animation: { to: top } } }, KEYFRAMES],
  ['makeStyles', { '@font-face': { fontFamily: 'A' } }, /only the name of a slot/],
  ['makeStyles', { ':global(body)': top }, /only the name of a slot/],
];

test('a key that does not mean what it seems to gets a warning, and its look-alikes get none', () => {
  const files = ROWS.map(([name, style], index) => [
    `src/${index}.js`,
    `import { ${name} } from 'burin';\nexport default ${name}(${JSON.stringify(style)});`,
  ]);
  const { status, stderr } = burin(onDisk(Object.fromEntries(files)), 'build src --out out');
  assert.equal(status, 0, stderr);
  const messages = stderr.split(/(?=src\/\d+\.js:)/);
  ROWS.forEach(([, style, warning = /^$/], index) => {
    assert.match(messages.filter(text => text.startsWith(`src/${index}.js:`)).join(), warning, JSON.stringify(style));
  });
});
