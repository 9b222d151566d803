const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { copyFluent } = require('../support/fluent');
const { onDisk, styleFile } = require('../support/project');
const { burin, succeed } = require('./command');

const PLAIN = styleFile('top: 0');
const reportOf = (folder, line) => JSON.parse(burin(folder, `check --json ${line}`).stdout);

test('an app with TypeScript, JSX, templates and tsconfig paths is checked as it is, and nothing is written', () => {
  const folder = onDisk({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/ink.ts': "export enum Ink { Main = 'teal' }",
    'src/card.tsx': `${styleFile('color: Ink.Main', "import { Ink } from '@/ink';")}export const Card = () => <p />;`,
    'src/title.js': "import { css } from 'burin';\nexport const title = <p className={css`color: red;`} />;",
  });
  const before = fs.readdirSync(folder, { recursive: true });
  assert.match(succeed(folder, 'check --strict src'), /^Checked 3 files: 2 style calls compiled, 0 left for run time/);
  assert.deepEqual(fs.readdirSync(folder, { recursive: true }), before);
});

test('each run-time call has its reason, and only an unknown value is a warning', () => {
  const folder = onDisk({
    'ignored.js': styleFile('top: 0', '// burin-ignore'),
    'unknown.js': `${styleFile('top: size', 'const size = window.innerWidth;')}makeStyles({ a: { left: size } });`,
  });
  const { left, compiled } = reportOf(folder, '.');
  assert.equal(compiled, 0);
  assert.deepEqual(
    left.map(({ file, line, code }) => `${file}:${line} ${code}`),
    ['ignored.js:3 ignored', 'unknown.js:3 browser-global', 'unknown.js:4 browser-global'],
  );
  assert.match(succeed(folder, 'check --strict ignored.js'), /ignored\.js:3:26 makeStyles: A comment asks for it/);
  const { status, stdout, stderr } = burin(folder, 'check unknown.js');
  assert.equal(status, 0);
  assert.match(stdout, /unknown\.js:3:26 makeStyles: .*window/);
  assert.match(stderr, /^warning: unknown\.js:3/);
  assert.equal(burin(folder, 'check --strict unknown.js').status, 1);
  assert.equal(burin(folder, 'check --on-unknown error unknown.js').status, 1);
  assert.match(
    burin(folder, 'explain unknown.js').stdout,
    /^useStyles = makeStyles .*\n {2}left for run time: .*window/,
  );
});

test('an error gives 1 and does not hide the other files, and a wrong command line gives 2', () => {
  const folder = onDisk({ 'a.js': styleFile('top: ,'), 'b.js': PLAIN, 'empty/a.md': '' });
  const { status, stdout } = burin(folder, 'check --json .');
  const { errors, compiled } = JSON.parse(stdout);
  assert.deepEqual([status, compiled, errors.map(({ file, code }) => `${file} ${code}`)], [1, 1, ['a.js syntax']]);
  for (const line of ['check', 'check nowhere', 'check empty/a.md']) assert.equal(burin(folder, line).status, 2, line);
  assert.match(burin(folder, 'check empty').stderr, /no scripts in empty/);
});

test('packages, output and what git ignores are skipped, unless they are named', () => {
  const skipped = ['node_modules/a/a.js', 'dist/a.js', 'made/a.js', 'src/a.gen.js', 'src/old/a.js', 'src/a.d.ts'];
  const folder = onDisk({
    ...Object.fromEntries([...skipped, 'src/build/a.js', 'src/kept.gen.js'].map(name => [name, PLAIN])),
    '.gitignore': '/made\n*.gen.js\n',
    'src/.gitignore': 'old/\n!kept.gen.js\n',
  });
  fs.symlinkSync(folder, path.join(folder, 'src/loop'));
  assert.equal(reportOf(folder, '.').compiled, 2);
  assert.equal(reportOf(folder, '. dist made src/a.gen.js src/old node_modules/a src/build/a.js').compiled, 7);
});

test("Fluent's own styles all compile, with nothing to report but their invalid CSS", () => {
  const { folder, files } = copyFluent();
  const { compiled, left, differences, errors, warnings } = reportOf(folder, files.join(' '));
  assert.deepEqual([...left, ...differences, ...errors], []);
  assert.deepEqual(
    warnings.map(({ code }) => code),
    Array(6).fill('invalid-css'),
  );
  assert.ok(compiled > files.length && files.length > 200);
});

const QUERIES = "a: { '@media (min-width: 720px)': { top: 0 } }, b: { '@media (min-width: 1280px)': { top: '1px' } }";
const component = (slots, jsx) => `import { makeStyles, mergeClasses } from 'burin/react';
const useStyles = makeStyles({ ${slots} });
export function Card({ className }) { const s = useStyles(); return ${jsx}; }`;
const orderIn = files => reportOf(onDisk(files), '.').differences.filter(({ kind }) => kind === 'query-order');

test('two queries are listed only if their rules can meet on one element', () => {
  const merged = '<p className={mergeClasses(s.a, s.b)} />';
  const cases = {
    'merged.jsx': component(QUERIES, merged),
    'apart.jsx': component(QUERIES, '<p className={s.a}><b className={mergeClasses(s.b, className)} /></p>'),
    'handed-on.jsx': component(QUERIES, '<Box className={s.a} inner={s.b} />'),
    'equal.jsx': component(QUERIES.replaceAll('top', 'left').replace("'1px'", 0), merged),
    'exclusive.jsx': component(
      QUERIES.replaceAll('top', 'right')
        .replace('720px)', '720px) and (hover: none)')
        .replace('1280px)', '1280px) and (hover: hover)'),
      merged,
    ),
  };
  const listed = Object.keys(cases).filter(name => orderIn({ [name]: cases[name] }).length > 0);
  assert.deepEqual(listed, ['merged.jsx', 'handed-on.jsx']);
});

test("a changed winner against one of Fluent's own rules is listed", () => {
  const slots = "a: { '@media (max-width: 400px)': { gridColumnStart: 3 } }";
  const text = `import { DialogActions } from '@fluentui/react-components';\n${component(slots, '<DialogActions className={s.a} />')}`;
  assert.match(orderIn({ 'a.jsx': text })[0].message, /max-width: 400px[^]*useDialogActionsStyles/);
});

test('a thousand queries give no more messages than there are rules', () => {
  const slots = i =>
    `a: { '@media (min-width: ${200 + i}px)': { top: 0 }, '@media (min-width: ${1000 + i}px)': { top: '1px' } }`;
  const files = Array.from({ length: 500 }, (_, i) => [`${i}.jsx`, component(slots(i), '<Box className={s.a} />')]);
  assert.equal(orderIn(Object.fromEntries(files)).length, 500);
});

test('the packages that the app imports are read, and so are the versions of its tools', () => {
  const folder = onDisk({
    'package.json': '{ "devDependencies": { "vitest": "^2" } }',
    'node_modules/vitest/package.json': '{ "version": "2.1.9" }',
    'node_modules/frames/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/frames/index.js': `import { createDOMRenderer } from '@griffel/react';
      export const rendererFor = frame => createDOMRenderer(frame.contentDocument);
      export const size = 1;`,
    'used.js': `${PLAIN}\nexport { rendererFor } from 'frames';`,
    'unused.js': `${PLAIN}\nexport { size } from 'frames';`,
  });
  const codesOf = file => reportOf(folder, file).warnings.map(({ code }) => code);
  assert.deepEqual(codesOf('used.js'), ['rules-copied', 'old-tool']);
  assert.deepEqual(codesOf('unused.js'), ['old-tool']);
});
