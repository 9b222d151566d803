const assert = require('node:assert/strict');
const { test } = require('node:test');
const { onDisk, styleFile } = require('../support/project');
const { root } = require('../support/scratch');
const { burin, succeed } = require('./command');

const folder = onDisk({
  'card.ts': `import { css, makeResetStyles, makeStyles } from 'burin';
import { palette } from './theme';
import './patch';
export const useCard = makeStyles({
  root: { color: palette.brand, paddingLeft: '1px' },
  title: { color: palette.brand, animationName: { to: { opacity: 0 } } },
});
export const useBase = makeResetStyles({ marginLeft: '1px' });
export const plain = css\`top: 0;\`;`,
  'theme/index.ts': "export * from './unused';\nexport * from './colors';",
  'theme/unused.ts': 'export const other = 1;',
  'theme/colors.ts': "export const palette = { brand: 'red' };\nexport const width = window.innerWidth;",
  'patch.ts': "import { palette } from './theme/colors';\npalette.brand = 'blue';",
  'broken.js': styleFile('width: window.innerWidth'),
  'none.js': '',
});
const declarations = rules => rules.map(css => /([\w-]+: ?[^;{]+);/.exec(css)[1].replace(/(?<=name:).*/, ''));

test('--json gives the rules of each slot, why each module was needed, and the times', () => {
  const { calls, modules, time, ...rest } = JSON.parse(succeed(folder, 'explain card.ts --json'));
  assert.deepEqual(rest, { version: 1, file: 'card.ts', left: [], environment: [], errors: [], warnings: [] });
  assert.deepEqual(
    calls.flatMap(({ kind, name, line, slots }) =>
      slots.map(slot => [kind, name, line, slot.name, declarations(slot.css), declarations(slot.rtlCss)]),
    ),
    [
      ['makeStyles', 'useCard', 4, 'root', ['color:blue', 'padding-left:1px'], ['padding-right:1px']],
      ['makeStyles', 'useCard', 4, 'title', ['color:blue', 'animation-name:', 'opacity:0'], []],
      ['makeResetStyles', 'useBase', 8, null, ['margin-left:1px'], ['margin-right:1px']],
      ['css', 'plain', 9, null, ['top:0'], []],
    ],
  );
  assert.deepEqual(
    modules.map(({ file, reason, names, chain }) => [
      file,
      reason,
      names,
      chain.map(step => `${step.file}:${step.line}`),
    ]),
    [
      ['card.ts', 'entry', [], []],
      ['theme/index.ts', 'reexport', ['palette'], ['card.ts:2']],
      ['patch.ts', 'write', [], ['card.ts:3']],
      ['theme/colors.ts', 'value', ['palette'], ['card.ts:2', 'theme/index.ts:2']],
    ],
  );
  assert.deepEqual(modules[3].statements, { total: 2, run: 1, writers: 0 });
  const { total, ...steps } = time;
  assert.deepEqual(Object.keys(steps), ['load', 'parse', 'resolve', 'analyze', 'run', 'compile']);
  assert.ok(Math.abs(total - Object.values(steps).reduce((a, b) => a + b)) < 1);
});

test('the text says the same', () => {
  const text = succeed(folder, 'explain card.ts');
  assert.match(text, /^useCard = makeStyles {2}card\.ts:4:24\n {2}root\n {4}\.\w+\{color:blue;\}/);
  assert.match(
    text,
    /theme\/colors\.ts\n +needed for palette \(ran 1 of 2 statements\)\n +via card\.ts:2 > theme\/index\.ts:2/,
  );
  assert.match(text, /Time\n[^]*total +[\d.]+ ms/);
  assert.match(succeed(folder, 'explain none.js'), /has no style calls/);
});

test('a precompiled file shows its rules', () => {
  const file = 'node_modules/@fluentui/react-label/lib/components/Label/useLabelStyles.styles.js';
  assert.match(succeed(root, `explain ${file}`), /__styles.*\n {2}root\n {4}\.\w+\{font-family/);
});

test('an error gives exit code 1, and is part of the JSON', () => {
  const { status, stdout } = burin(folder, 'explain broken.js --json --on-unknown error');
  assert.equal(status, 1);
  const [{ file, line, message }] = JSON.parse(stdout).errors;
  assert.deepEqual([file, line], ['broken.js', 3]);
  assert.match(message, /window/);
  assert.equal(burin(folder, 'explain missing.js').status, 2);
});
