const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const postcss = require('postcss');
const ts = require('typescript');
const { burin } = require('../cli/command');
const { installBurin } = require('../next/app');
const { filesIn, readPage } = require('../support/docs');
const { root, scratch } = require('../support/scratch');

const PAGES = [
  'README.md',
  ...fs.readdirSync(path.join(root, 'docs')).flatMap(name => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const blocksIn = (page, languages) =>
  [...readPage(page).matchAll(new RegExp(`^\`\`\`(${languages})\\n(.*?)^\`\`\``, 'gms'))].map(match => match.slice(1));

/** What the examples import and don't show. */
const AROUND = {
  'theme.js': filesIn('docs/getting-started.md')['src/theme.js'],
  'theme/tokens.ts': "export const tokens = { colorText: 'var(--colorText)' };",
  'crest.svg': '<svg/>',
  'masks.svg': '<svg/>',
};
const DECLARATIONS = `declare module '*.svg' { const url: string; export default url; }
  declare module '*.css'; declare module 'clsx'; declare module '@rsbuild/plugin-react';
  declare const test: Function, expect: any; declare var IS_REACT_ACT_ENVIRONMENT: boolean;`;

/** Each page's scripts, in a folder of its own. The architecture page shows steps of a compile, and not programs. */
function examples() {
  const files = { 'package.json': '{}', 'around.d.ts': DECLARATIONS };
  for (const page of PAGES.filter(name => !name.endsWith('architecture.md'))) {
    const folder = path.basename(page, '.md');
    for (const [name, text] of Object.entries(AROUND)) files[`${folder}/${name}`] = text;
    blocksIn(page, '[jt]sx?').forEach(([language, text], index) => {
      const name = `${folder}/${/^\/\/ ([\w./]+\.\w+)\n/.exec(text)?.[1]}`;
      files[name.endsWith('undefined') || name in files ? `${folder}/${index}.${language}` : name] = text;
    });
  }
  const folder = scratch(files);
  installBurin(path.join(folder, 'node_modules/burin'));
  return { folder, scripts: Object.keys(files).filter(name => /\.[cm]?[jt]sx?$/.test(name)) };
}

const { folder, scripts } = examples();

test('every example passes tsc', () => {
  const options = { module: 'preserve', target: 'esnext', moduleDetection: 'force', jsx: 'react-jsx', types: ['node'] };
  const flags = {
    allowJs: true,
    checkJs: true,
    noImplicitAny: false,
    strictNullChecks: false,
    skipLibCheck: true,
    noEmit: true,
  };
  const program = ts.createProgram(
    scripts.map(name => path.join(folder, name)),
    ts.convertCompilerOptionsFromJson({ ...options, ...flags }, folder).options,
  );
  const host = { getCurrentDirectory: () => folder, getCanonicalFileName: name => name, getNewLine: () => '\n' };
  assert.ok(scripts.length > 50);
  assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host), '');
});

test("every example's styles compile, and are valid CSS", () => {
  const { compiled, errors, warnings } = JSON.parse(burin(folder, 'check --json .').stdout);
  assert.ok(compiled > 30);
  // The example of assets has a relative URL, as it is meant to.
  const messages = [...errors, ...warnings].map(({ message }) => message);
  assert.deepEqual(
    messages.filter(text => !text.includes('starts from the file that wrote it')),
    [],
  );
});

test('every block of JSON or CSS parses', () => {
  const blocks = PAGES.flatMap(page => blocksIn(page, 'json|css'));
  assert.ok(blocks.length > 5);
  for (const [language, text] of blocks) (language === 'json' ? JSON.parse : postcss.parse)(text);
});

test('every link between the pages leads to a file and a heading', () => {
  const anchorsOf = page =>
    readPage(page)
      .match(/^#+ .*/gm)
      .map(line =>
        line
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = [
    ...PAGES,
    'CONTRIBUTING.md',
    'examples/design-system/README.md',
    'examples/monorepo/README.md',
  ].flatMap(page =>
    [...readPage(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return fs.existsSync(path.join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});
