const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const burin = require('burin/eslint');
const { parser } = require('typescript-eslint');
const { copyFluent } = require('../support/fluent');
const { onDisk } = require('../support/project');
const { writeFiles } = require('../support/scratch');

const HEAD = "import { makeResetStyles, makeStyles, mergeClasses } from '@griffel/react';\n";
const HOOK = `${HEAD}const useStyles = makeStyles({ root: { order: 1 }, icon: { order: 2 } });\n`;
const PROJECT = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  'tokens.ts': "export const tokens = { ink: 'red' } as const; export const shared = { spare: { order: 3 } };",
  'screen.js': 'export const half = window.innerWidth / 2;',
  'card.styles.ts': `${HOOK}export { useStyles as useCardStyles }; export default useStyles;`,
  'lib/merge.ts': "import { mergeClasses } from 'burin'; export const cn = (...all: string[]) => mergeClasses(...all);",
  'lib/join.ts':
    "import { clsx } from 'clsx'; import { twMerge } from 'tailwind-merge'; export function tw(...all) { return twMerge(clsx(all)); }",
  'parts.js': "export * from './card.styles';",
};

/** Each is code, and the texts that the rule underlines in it. */
const CASES = {
  compiles: [
    [`${HEAD}import { tokens } from '@/tokens'; export const a = makeStyles({ root: { color: tokens.ink } });`, []],
    [
      `${HEAD}import { tokens } from './tokens';\nexport const a = makeStyles({ root: { color: tokens.inc } });`,
      ['color: tokens.inc'],
    ],
    [`${HEAD}import { half } from './screen';\nexport const a = makeStyles({ root: { width: half } });`, ['half']],
    [`${HEAD}// burin-ignore\nexport const a = makeStyles({ root: { width: innerWidth } });`, []],
    [`${HEAD}export const a = makeStyles({ root: { order: process.env.NODE_ENV.length } });`, []],
    ["import { css } from 'burin'; export const a = css`color: ${undefined};`;", ['undefined']],
  ],
  'no-unused-slots': [
    [`${HOOK}export const a = () => useStyles().root;`, ['icon']],
    [
      `${HOOK}export function A() { const c = useStyles(); const d = c; return <p className={c?.root} id={d['icon']} />; }`,
      [],
    ],
    [`${HOOK}export function a() { const { root: own, ikon } = useStyles(); return [own, ikon]; }`, ['icon', 'ikon']],
    [`${HOOK}export function a() { const c = useStyles(); return [c.root, c.icon, c.label, c.toString]; }`, ['label']],
    [`${HOOK}export function a(c) { useStyles().root; return c.icon + (useStyles => useStyles().other)(); }`, ['icon']],
    [`${HOOK}export const a = name => useStyles()[name];`, []],
    [`${HOOK}export const a = () => useStyles();`, []],
    [`${HOOK}export const A = () => <Child classes={useStyles()} />;`, []],
    [`${HOOK}export function a() { const { root, ...rest } = useStyles(); return [root, rest]; }`, []],
    [`${HOOK}export function a(other) { let c = useStyles(); c = other; return c.more; }`, []],
    [`${HOOK}export { useStyles };`, []],
    [`${HEAD}export const useA = makeStyles({ root: { order: 1 } }); useA().rot;`, ['rot']],
    [
      `${HEAD}import { shared } from './tokens'; const useA = makeStyles({ ...shared, ['o' + 'wn']: {} }); useA().spare + useA().own;`,
      [],
    ],
    [`${HEAD}const useA = makeStyles({ root: { width: innerWidth }, icon: { order: 1 } }); useA().root;`, ['icon']],
    [
      "import { useCardStyles } from './parts'; import useOwn from '@/card.styles'; [useCardStyles().rot, useOwn().icon, useOwn().ikon];",
      ['rot', 'ikon'],
    ],
    [`${HOOK}export const a = () => (useStyles() as Record<string, string>)!.root;`, ['icon'], 'ts'],
    [`${HOOK}export type Classes = ReturnType<typeof useStyles>;`, [], 'ts'],
  ],
  'valid-css': [
    ...[
      ["colr: 'red'", 'colr'],
      ['backgroundColour: tokens.ink', 'backgroundColour'],
      ["display: 'flx'", 'display'],
      ["paddingLeft: '4pz'", '4pz'],
      ['width: 10', 'width'],
      ['color: `${tokens.ink}d`', 'color'],
      ["':hovr': { top: 0, left: 0 }", ':hovr'],
      ["'@media (min-widht: 1px)': { top: 0 }", 'min-widht'],
      ["'@media (min-width: 768)': { top: 0 }", '768'],
      ["'::after': { content: 'new' }", 'content'],
      ["'::after': { content: '' }", 'content'],
      ["marginTop: '-var(--gap)'", 'marginTop'],
      ["marginTop: 'var(--gap)px'", 'marginTop'],
      ["'@media (min-width: var(--wide))': { top: 0 }", '@media'],
      ["':hover, :focus': { top: 0 }", ':focus'],
      ["color: 'rbg(0 0 0)'", 'rbg'],
    ].map(([code, marked]) => [styling(code), [marked]]),
    ...[
      "width: ['-moz-available', 'stretch'], WebkitLineClamp: 2, '--x': '4pz', color: 'var(--a) !important'",
      "':hover, & :focus': { top: 0 }, ':hover,:focus': { top: 0 }, '::-webkit-scrollbar:horizontal': { top: 0 }",
      "':global(.dark) &': { top: 0 }, ':is(a, :focus-visible)::before': { content: '\"\"' }, '::placeholder': { top: 0 }",
      "'@media (400px <= width < 40em) and (not (hover: none))': { top: 0 }, '@container card style(--a: 1)': { top: 0 }",
      "color: 'oklch(from red l c h)', anchorName: '--a', top: 'anchor(--a bottom)', fieldSizing: 'content', gridArea: '1 / 2'",
      "animationName: { from: { opacity: 0 } }, transition: 'top 1s ease-in, left 0s', height: 'calc-size(auto, size)'",
    ].map(code => [styling(code), []]),
    [
      "import { css } from 'burin'; export const a = css`top: 0;\n  colr: red; &:hovr { width: ${4}pz; }`;",
      ['colr', ':hovr', 'width'],
    ],
    [`${HEAD}export const a = makeResetStyles({ top: 0, marginLeft: 'atuo' });`, ['marginLeft']],
    [
      "import { makeVariants } from 'burin'; makeVariants({ variants: { size: { small: { colr: 'red' } } } });",
      ['colr'],
    ],
  ],
  'merge-classes': [
    ...[
      "c.root + ' ' + c.icon",
      '`${c.root} ${props.className}`',
      "`card ${c.root} ${props.isOn ? c.icon : ''}`",
      'clsx(c.root, props.isOn && c.icon)',
      'join([c.root], { [c.icon]: props.isOn })',
      'cx(own, props.className)',
      "[c.root, icon].filter(Boolean).join(' ')",
      "props.className += ' ' + c.root",
      '`${mergeClasses(c.root, c.icon)} ${props.className}`',
      '`${useCardStyles().root} ${props.className}`',
      'tw(c.root, props.className)',
      'local(classes.a, props.className)',
      '`${button()} ${props.className}`',
      '`${cn(c.root, c.icon)} ${props.className}`',
    ].map(code => [joining(code), [code]]),
    ...[
      'mergeClasses(c.root, props.isOn && c.icon, props.className)',
      "`card ${c.root} ${props.isOn ? 'on' : 'off'}`",
      "clsx('card', c.root, { on: props.isOn })",
      '`${props.name}: ${c.root}`',
      "props.first + ' ' + props.last",
      'clsx(props.className, props.other)',
      'cn(c.root, props.className)',
      'props.log(c.root, props.className)',
      '`${c.root} card-${props.size}`',
      "c.root + ' ' + props.size + '-card'",
    ].map(code => [joining(code), []]),
  ],
};

function styling(declarations) {
  return `${HEAD}import { tokens } from './tokens';\nexport const a = makeStyles({ root: { ${declarations} } });`;
}

function joining(code) {
  return `${HOOK}import clsx from 'clsx'; import join from 'classnames'; import { cx } from 'burin'; import { useCardStyles } from './parts';
import { makeClasses, makeVariants } from 'burin'; import { cn } from '@/lib/merge'; import { tw } from '@/lib/join';
const classes = makeClasses({ a: {} }), button = makeVariants({}), local = (...all) => all.filter(Boolean).join(' ');
export function a(props) { const c = useStyles(); const own = c.root; const { icon } = c;\nreturn ${code}; }`;
}

for (const version of ['eslint', 'eslint9']) {
  const { ESLint } = require(version);
  const linter = (cwd, ...more) =>
    new ESLint({
      cwd,
      overrideConfigFile: true,
      allowInlineConfig: false,
      overrideConfig: [
        { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
        { files: ['**/*.{ts,tsx}'], languageOptions: { parser } },
        burin.configs.recommended,
        ...more,
      ],
    });
  const lint = async (eslint, code, filePath = 'file.jsx') => (await eslint.lintText(code, { filePath }))[0].messages;

  describe(`ESLint ${ESLint.version}`, () => {
    const eslint = linter(onDisk(PROJECT));

    for (const [rule, cases] of Object.entries(CASES)) {
      for (const [code, expected, only] of cases) {
        test(`burin/${rule} underlines [${expected}] in ${code.split('\n').at(-1)}`, async () => {
          for (const name of only ? ['file.ts'] : ['file.jsx', 'file.tsx']) {
            const messages = (await lint(eslint, code, name)).filter(
              ({ ruleId }) => !ruleId || ruleId === `burin/${rule}`,
            );
            const marked = messages.map(({ line, column, endColumn }) =>
              code.split('\n')[line - 1].slice(column - 1, endColumn - 1),
            );
            assert.deepEqual(marked, expected, JSON.stringify(messages));
          }
        });
      }
    }

    test('a message gives the cause in another file, what to do, and its code', async () => {
      const [{ message }] = await lint(eslint, CASES.compiles[2][0]);
      assert.match(
        message,
        /^`half` can't be known.* screen\.js:1:21 reads `window`.* 50vw.*left for run time\. \(browser-global\)$/,
      );
    });

    test('burin/valid-css suggests the nearest name', async () => {
      const messages = await lint(
        eslint,
        styling("colr: 'red', display: 'flx', top: '4pz', left: 4, ':hovr': { top: 0 }"),
      );
      const meant = messages.map(({ message }) => /Did you mean `(.*)`/.exec(message)[1]);
      assert.deepEqual(meant, ['color', 'flex', 'px', '4px', ':hover']);
    });

    test('an edit to an imported file shows in the next run', async () => {
      const folder = onDisk(PROJECT);
      const [own, [code]] = [linter(folder), CASES.compiles[1]];
      assert.equal((await lint(own, code)).length, 1);
      writeFiles(folder, { 'tokens.ts': "export const tokens = { inc: 'red' };" });
      assert.deepEqual(await lint(own, code), []);
      writeFiles(folder, { 'tokens.ts': 'export const tokens = {' });
      assert.match((await lint(own, code))[0].message, /tokens\.ts:1:\d+ has a syntax error/);
    });

    test("`settings.burin` holds the build's options", async () => {
      const code =
        "import { create } from 'acme';\nexport const useA = create({ root: { color: BRAND, width: GAP } });";
      const settings = {
        burin: { modules: [{ moduleSource: 'acme', importName: 'create' }], define: { BRAND: 'red' } },
      };
      const messages = await lint(linter(onDisk({}), { settings }), code);
      assert.match(messages.map(({ message }) => message).join('\n'), /^`GAP` can't be known[^\n]*$/);
      await assert.rejects(
        lint(linter(onDisk({}), { settings: { burin: { module: [] } } }), code),
        /unknown option `module`/,
      );
    });

    test('the plugin can be registered again beside the recommended config', async () => {
      const { default: imported } = await import('burin/eslint');
      const own = { plugins: { burin: imported }, rules: { 'burin/no-unused-slots': 'off' } };
      assert.deepEqual(await lint(linter(onDisk({}), own), HOOK), []);
    });

    if (version !== 'eslint') return;
    test("the recommended config reports in Fluent's style files only six unused slots and six pieces of invalid CSS", async () => {
      const { folder, files } = copyFluent();
      const results = await linter(folder).lintFiles(files);
      assert.equal(results.length, 217);
      const reports = results.flatMap(({ filePath, messages }) =>
        messages
          .filter(({ ruleId, fatal }) => ruleId || fatal)
          .map(
            ({ message }) =>
              `${path.basename(filePath, '.styles.raw.js')} ${/^The slot `(.*)` is never used/.exec(message)?.[1] ?? /`(.*?)`/.exec(message)[1]}`,
          ),
      );
      assert.deepEqual(reports, [
        'useAvatarGroupItemStyles m',
        'useCardStyles :active',
        'useCarouselNavContainerStyles var()',
        'useMenuItemStyles splitItemMain',
        'useMenuItemStyles splitItemTrigger',
        'useMessageBarStyles secondaryActionsMultiline',
        'useNavCategoryItem selected',
        'useSplitNavItemStyles baseLarge',
        'sharedNavStyles overlay-area',
        'sharedNavStyles top',
        'useSkeletonItemStyles none',
        'useTreeItemStyles outline-radius',
      ]);
    });
  });
}
