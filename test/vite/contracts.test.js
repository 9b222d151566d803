const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const vm = require('node:vm');
const { onDisk } = require('../support/project');
const vite = require('../support/vite');

const PAGE = { 'index.html': '<script type="module" src="./main.js"></script>' };
const CORE = "import { makeResetStyles, makeStaticStyles, makeStyles } from '@griffel/core';";
const BIG = 'x'.repeat(5000);
const styled = (declarations, before = '') =>
  `${CORE} ${before}\nconst use = makeStyles({ root: { ${declarations} } });\nglobalThis.used = use;`;
const importing = files => ({
  ...PAGE,
  ...files,
  'main.js': Object.keys(files)
    .flatMap(name => (/^use-/.test(name) ? `import './${name}';` : []))
    .join('\n'),
});

for (const [version, config] of [
  ...vite.VERSIONS.map(version => [version, {}]),
  ['vite', { legacy: { inconsistentCjsInterop: true } }],
]) {
  test(`${version} ${JSON.stringify(config)}: a default import of CommonJS is what the bundle gets`, async () => {
    const files = {
      'package.json': '{ "type": "module" }',
      'use-plain/package.json': '{}',
    };
    const importers = [
      'use-a.js',
      'use-a.ts',
      'use-a.tsx',
      ...['js', 'ts', 'mjs', 'mts'].map(end => `use-plain/a.${end}`),
    ];
    for (const [index, name] of importers.entries()) {
      // Rolldown's tree shaking drops `exports.default` where only members are read, so the imports are used whole.
      for (const [kind, more] of [
        ['full', "exports.default = { ink: 'inner' };"],
        ['bare', ''],
      ]) {
        files[`node_modules/${kind}${index}/package.json`] = '{}';
        files[`node_modules/${kind}${index}/index.js`] = `exports.__esModule = true; exports.ink = 'outer'; ${more}`;
      }
      files[name] = styled(
        `'--v${index}': value`,
        `import full from 'full${index}'; import bare from 'bare${index}';
        const value = [full, bare].map(item => item?.ink ?? 'none').join('-'); globalThis.seen${index} = value;`,
      );
    }
    const project = { ...files, ...PAGE, 'main.js': importers.map(name => `import './${name}';`).join('') };
    const built = await vite.build(project, { version, config: { ...config, build: { modulePreload: false } } });
    assert.deepEqual([built.errors, built.warnings], [[], []]);
    const context = { window: {} };
    vm.runInNewContext(built.files[Object.keys(built.files).find(name => name.endsWith('.js'))], context);
    assert.deepEqual(
      importers.map((_, index) => new RegExp(`--v${index}: ?([\\w-]+)`).exec(built.css)[1]),
      importers.map((_, index) => context[`seen${index}`]),
    );
  });
}

test('Lightning CSS keeps the order of declarations that set the same thing', async () => {
  const main = `${CORE}
    globalThis.used = makeResetStyles({ font: '12px serif', fontVariantNumeric: 'tabular-nums', transform: 'scale(2)', translate: '1px' });
    makeStaticStyles('@media print { p { transition: color 1s } p { transition-behavior: allow-discrete } }')({});`;
  for (const config of [{}, { css: { transformer: 'lightningcss' } }]) {
    const { css } = await vite.build({ ...PAGE, 'main.js': main }, { config });
    assert.match(css, /font:12px serif\}[^]*font-variant-numeric:/);
    assert.match(css, /translate:1px/);
    assert.match(css, /transition:color 1s\}p\{transition-behavior:/);
    assert.doesNotMatch(css, /@media all/);
  }
});

for (const version of vite.VERSIONS) {
  describe(version, () => {
    test('each of two outputs has the file of a url()', async () => {
      const output = ['a', 'b'].map(name => ({ format: 'es', assetFileNames: `${name}/[name][extname]` }));
      const project = { ...PAGE, 'main.js': styled("backgroundImage: 'url(./big.png)'"), 'big.png': BIG };
      const { errors, files } = await vite.build(project, {
        version,
        config: { build: { rollupOptions: { output } } },
      });
      assert.deepEqual(errors, []);
      for (const name of ['a', 'b']) assert.equal(files[/url\(\/(.*?)\)/.exec(files[`${name}/index.css`])[1]], BIG);
    });

    test('styles get the values and URLs that Vite gives', async () => {
      const project = importing({
        '.env': 'VITE_A=a\nVITE_B=${VITE_A}b',
        'use-env.js': styled(
          "'--env': VITE_B, '--base': `'${import.meta.env.BASE_URL}'`, '--flag': String(import.meta.env.PROD)",
          'const { VITE_B } = import.meta.env;',
        ),
        'use-define.js': styled("'--list': __LIST__[1], '--own': import.meta.env.OWN, '--all': process.env.INK"),
        'use-json.js': styled("'--json': ink", "import { ink } from './ink.json';"),
        'ink.json': '{ "ink": "teal" }',
        'use-files.js': styled(
          "'--url': `url(${a})`, '--inline': `url(${b})`, '--public': 'url(/open.png)', '--imported': `url(${c})`",
          "import a from './big.png?url'; import b from './big.png?inline'; import c from '/open.png';",
        ),
        'big.png': BIG,
        'public/open.png': `${BIG}y`,
      });
      const config = {
        base: '/app/',
        define: { __LIST__: [1, 2], 'import.meta.env.OWN': '"own"', 'process.env': { INK: 'ink' } },
        experimental: { renderBuiltUrl: (file, { type }) => `https://cdn.example/${type}/${file}` },
        build: { minify: false },
      };
      const { css, errors, warnings } = await vite.build(project, { version, config });
      assert.deepEqual([errors, warnings], [[], []]);
      const valueOf = name => new RegExp(`--${name}:(.*?);?\\}`).exec(css)[1].replace(/["']/g, '');
      const values = ['env', 'base', 'flag', 'list', 'own', 'all', 'json'].map(valueOf);
      assert.deepEqual(values, ['ab', '/app/', 'true', '2', 'own', 'ink', 'teal']);
      assert.match(valueOf('url'), /^url\(https:\/\/cdn\.example\/asset\/assets\/big-[\w-]+\.png\)$/);
      assert.match(valueOf('inline'), /^url\(data:image\/png/);
      assert.equal(valueOf('public'), 'url(https://cdn.example/public/open.png)');
      assert.match(valueOf('imported'), /^url\(https:\/\/cdn\.example\/.*open.*\.png\)$/);
    });

    test('what only Vite can work out gets a warning', async t => {
      process.env.BURIN_INK = 'teal';
      t.after(() => delete process.env.BURIN_INK);
      const uses = {
        'use-raw.js': styled('order: text.length', "import text from './ink.json?raw';"),
        'use-inline.js': styled('order: text.length', "import text from './a.css?inline';"),
        'use-glob.js': styled("order: Object.keys(import.meta.glob('./*.json', { eager: true })).length"),
        'use-virtual.js': styled('color: ink', "import ink from 'virtual:ink';"),
        'use-shell.js': styled('color: process.env.BURIN_INK'),
      };
      const plugin = {
        name: 'ink',
        resolveId: id => (id === 'virtual:ink' ? '\0ink' : null),
        load: id => (id === '\0ink' ? "export default 'red'" : null),
      };
      const project = importing({ ...uses, 'ink.json': '{}', 'a.css': 'a{order:1}' });
      const { errors, warnings } = await vite.build(project, { version, config: { plugins: [plugin] } });
      assert.deepEqual(errors, []);
      assert.deepEqual(
        Object.keys(uses).filter(name => !warnings.some(text => text.includes(`${name}:`))),
        [],
      );
    });
  });
}

test("resolve.tsconfigPaths holds for a style's imports", async () => {
  const folder = onDisk({
    ...PAGE,
    'main.js': "import './src/use.ts';",
    'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
    'src/use.ts': styled('color: ink', "import { ink } from '~/ink';"),
    'src/ink.ts': "export const ink = 'teal';",
  });
  assert.match((await vite.build(folder, { config: { resolve: { tsconfigPaths: true } } })).css, /color:teal/);
});
