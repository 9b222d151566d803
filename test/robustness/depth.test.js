const assert = require('node:assert/strict');
const { test } = require('node:test');
const { burin } = require('../cli/command');
const { onDisk } = require('../support/project');

const blocks = (head, depth) => `${`${head}{`.repeat(depth)}top:0;${'}'.repeat(depth)}`;
const calc = depth => `${'calc('.repeat(depth)}1px${')'.repeat(depth)}`;
const top = expression => `makeStyles({ a: { top: ${expression} } })`;
const lists = Array.from({ length: 30 }).reduce(inner => ({ ':hover,:focus': inner }), { top: 0 });

/** Link 0 of the chain has the value, and each other passes on the one before it. */
const LINKS = 4000;
const chain = Object.fromEntries(
  Array.from({ length: LINKS + 1 }, (_, i) => [
    `chain/${i}.js`,
    i ? `export { x } from './${i - 1}.js';` : 'export const x = 1;',
  ]),
);
const fromLink = link => `${top('x')}; import { x } from '../chain/${link}.js'`;

const [DEEP, MANY, STACK] = [/more than 64 levels/, /more than 65,536/, /too deep to follow/];
const ROWS = {
  'a deep template': [`css\`${blocks('a', 20_000)}\``, DEEP],
  'deep brackets in a template': [`css\`top: ${calc(20_000)};\``, DEEP],
  'a deep static string': [`makeStaticStyles('${blocks('a', 20_000)}')`, DEEP],
  'a deep static string in an array': [`makeStaticStyles(['${blocks('@media print', 20_000)}'])`, DEEP],
  'deep brackets in a value': [top(`'${calc(20_000)}'`), DEEP],
  'deep brackets in a key': [`makeResetStyles({ '${':not('.repeat(9000)}a${')'.repeat(9000)}': { top: 0 } })`, DEEP],
  'lists that multiply in a template': [`css\`${blocks('a,b', 40)}\``, MANY],
  'parents that multiply in a template': [`css\`${blocks('& &', 40)}\``, MANY],
  'lists that multiply in an object': [`makeStyles({ a: ${JSON.stringify(lists)} })`, MANY],
  'very many parentheses': [top(`${'('.repeat(20_000)}1${')'.repeat(20_000)}`), /than the parser can follow/],
  'a very long member chain': [top(`Math${'?.a'.repeat(50_000)}`), STACK],
  'a very long chain of re-exports': [fromLink(LINKS), STACK],
  'a template of 60 levels': [`css\`${blocks('a', 60)}\``],
  'a static string of 60 levels': [`makeStaticStyles('${blocks('a', 60)}')`],
  'a sum of 500 terms': [top(`1${'+1'.repeat(500)}`)],
  'a chain of 500 re-exports': [fromLink(500)],
};

const files = Object.values(ROWS).map(([code], index) => [
  `src/${index}.js`,
  `import { css, makeResetStyles, makeStaticStyles, makeStyles } from 'burin';\nexport default ${code};`,
]);
const { stderr } = burin(onDisk({ ...chain, ...Object.fromEntries(files) }), 'build src --out out --css out/a.css');
const messages = stderr.split(/^(?:warning: )?(?=src\/\d+\.js:)/m);

Object.entries(ROWS).forEach(([name, [, refusal]], index) => {
  test(`${refusal ? 'refuses' : 'accepts'} ${name}`, () => {
    assert.match(stderr, /^Found \d+ errors/m, 'The build never reached its end.');
    assert.match(messages.filter(text => text.startsWith(`src/${index}.js:`)).join(), refusal ?? /^$/);
  });
});
