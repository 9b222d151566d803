const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { promisify } = require('node:util');
const vm = require('node:vm');
const esbuild = require('esbuild');
const { bundlerOf } = require('../support/bundlers');
const { onDisk, readFiles } = require('../support/project');
const rollup = require('../support/rollup');
const { root, scratch } = require('../support/scratch');
const vite = require('../support/vite');
const { webpackConfig } = require('../support/webpack-config');

const PRODUCTION = { 'process.env.NODE_ENV': '"production"' };

function outcome(folder, messages, logged) {
  const files = Object.fromEntries(Object.entries(readFiles(folder)).map(([name, text]) => [name, String(text)]));
  const textOf = ending =>
    Object.keys(files)
      .flatMap(name => (name.endsWith(ending) ? files[name] : []))
      .join('\n');
  return { files, js: textOf('.js'), css: textOf('.css'), messages: messages.join('\n'), logged: logged.join('\n') };
}

const withWebpack =
  bundler =>
  async (folder, pluginOptions, { external = [], config, output } = {}) => {
    const logged = [];
    const settings = {
      bundler,
      entry: './main.js',
      extract: true,
      exclude: /node_modules/,
      pluginOptions,
      cssOptions: { chunkFilename: '[name].[contenthash].css' },
      output: { path: scratch(), chunkFilename: '[name].[contenthash].js', ...output },
      config: {
        mode: 'production',
        externals: external.map(name => ({ [name]: `commonjs ${name}` })),
        performance: false,
        optimization: { chunkIds: 'named', realContentHash: true },
        infrastructureLogging: {
          level: 'info',
          console: { ...console, info: (...parts) => logged.push(parts.join(' ')) },
        },
        ...config,
      },
    };
    const { compilation } = await promisify(bundlerOf(settings).bundle)(webpackConfig(folder, settings));
    return outcome(
      settings.output.path,
      [...compilation.errors, ...compilation.warnings].map(({ message }) => message),
      logged,
    );
  };

const withRollup =
  bundler =>
  async (folder, options, { external = [] } = {}) => {
    const [messages, logged] = [[], []];
    const onLog = (level, { plugin, message }) =>
      plugin === 'burin' && (level === 'info' ? logged : messages).push(message);
    const config = { input: path.join(folder, 'main.js'), external, treeshake: true, onLog };
    const output = { format: 'es', ...(bundler === 'rolldown' && { minify: true }) };
    const { errors, dir } = await rollup.build(folder, { bundler, options, config, output });
    return outcome(dir, [...errors, ...messages], logged);
  };

/** Each builds `main.js` for production with all packages bundled. */
const HOSTS = {
  webpack: withWebpack('webpack'),
  Rspack: withWebpack('rspack'),
  async Vite(folder, options, { external = [], build } = {}) {
    const [messages, logged] = [[], []];
    const customLogger = {
      info: text => logged.push(text),
      warn: text => messages.push(text),
      warnOnce() {},
      error() {},
      clearScreen() {},
      hasErrorLogged() {},
    };
    const rollupOptions = { input: path.join(folder, 'main.js'), external, checks: { moduleLevelDirective: false } };
    const config = { customLogger, build: { modulePreload: false, rollupOptions, ...build } };
    const { errors, outDir } = await vite.build(folder, { options, config });
    return outcome(outDir, [...errors, ...messages], logged);
  },
  async esbuild(folder, options, { external = [] } = {}) {
    const outdir = scratch();
    const settings = {
      absWorkingDir: folder,
      entryPoints: ['main.js'],
      outdir,
      bundle: true,
      minify: true,
      define: PRODUCTION,
    };
    const { warnings } = await esbuild.build({
      ...settings,
      external,
      logLevel: 'silent',
      plugins: [require('burin/esbuild')(options)],
    });
    return outcome(
      outdir,
      warnings.map(({ text }) => text),
      [],
    );
  },
  Rollup: withRollup('rollup'),
  Rolldown: withRollup('rolldown'),
};

const MAIN = `import { makeResetStyles, makeStyles, mergeClasses, RESET } from '@griffel/core';
const get = makeStyles({ a: { color: 'red', paddingLeft: '8px', top: 0 }, b: { color: 'blue', top: RESET } });
const reset = makeResetStyles({ marginLeft: '1px' });
globalThis.classes = dir => mergeClasses(reset({ dir }), get({ dir }).a, get({ dir }).b);`;

/** The declarations that the page's one element gets. */
function declarationsIn({ js, css }, dir) {
  const page = vm.createContext({});
  vm.runInContext(`var window = this, self = this; ${js}`, page);
  const rules = page
    .classes(dir)
    .split(' ')
    .map(name => new RegExp(`\\.${name}\\s*\\{\\s*([^;}]*)`).exec(css)?.[1]);
  return rules.flatMap(rule => rule?.replace(' ', '').replace('#00f', 'blue') ?? []).sort();
}

const FRAME_KIT = {
  'node_modules/kit/package.json': '{ "name": "kit", "type": "module", "main": "index.js" }',
  'node_modules/kit/index.js': `import { createDOMRenderer } from '@griffel/core';
    export const label = () => 'kit' + Date.now();
    const create = doc => createDOMRenderer(doc);
    export const rendererFor = doc => create(doc);`,
};

for (const [name, build] of Object.entries(HOSTS)) {
  describe(name, () => {
    test('compact gives short names, and the same styles in both directions', async () => {
      const result = await build(onDisk({ 'main.js': MAIN }), { compact: true });
      assert.equal(result.messages, '');
      assert.match(result.css, /\._a0_\s*\{\s*color: ?red/);
      assert.doesNotMatch(result.js + result.css, /fe3e8s9|sj55zd|burin-(slot|reset)/);
      assert.deepEqual(declarationsIn(result, 'ltr'), ['color:blue', 'margin-left:1px', 'padding-left:8px']);
      assert.deepEqual(declarationsIn(result, 'rtl'), ['color:blue', 'margin-right:1px', 'padding-right:8px']);
      if (name !== 'esbuild')
        assert.match(
          result.logged,
          /2 calls compiled, 0 left for run time; 7 rules extracted \(\d+ B\), 0 B copied for run time\./,
        );
    });

    test('with Griffel external, compact is off and the build says why', async () => {
      const { messages, css, js } = await build(
        onDisk({ 'main.js': MAIN }),
        { compact: true },
        { external: ['@griffel/core'] },
      );
      assert.match(messages, /`compact` is off, because @griffel\/core is external/);
      assert.match(css, /\.fe3e8s9/);
      assert.match(js, /sj55zd=fe3e8s9/);
    });

    test('rules are copied for a renderer only if the bundle keeps it, and then with a warning', async () => {
      const using = helper =>
        onDisk({ ...FRAME_KIT, 'main.js': `import { ${helper} } from 'kit'; globalThis.helper = ${helper}; ${MAIN}` });
      const [unused, used] = [await build(using('label'), {}), await build(using('rendererFor'), {})];
      assert.deepEqual([unused.messages, unused.js.includes('color:red')], ['', false]);
      assert.match(
        used.messages,
        /copy of every extracted rule, which adds \d+ B[^]*kit.index\.js:3:\d+ makes a renderer/,
      );
      assert.equal(used.js.split('color:red').length, 2);
    });

    // Rollup has no minifier of its own to drop the renderer.
    if (name !== 'Rollup') {
      test("Griffel's renderer stays only in a bundle that inserts rules", async () => {
        const app = more =>
          onDisk({
            'main.js': `import { makeStyles, useRenderer_unstable } from '@griffel/react';
            globalThis.hooks = [makeStyles({ a: { color: 'red' } }), useRenderer_unstable, ${more}];`,
          });
        const hasRenderer = async more => (await build(app(more), {})).js.includes('data-make-styles-bucket');
        assert.equal(await hasRenderer(''), false);
        assert.equal(await hasRenderer('() => useRenderer_unstable().insertCSSRules({})'), true);
      });
    }
  });
}

const range = count => Array.from({ length: count }, (_, index) => index);
const styles = (declarations, more = '') =>
  `import { makeStyles } from '@griffel/core'; export const get = makeStyles({ a: { ${declarations} } }); ${more}`;
const many = (property, count) =>
  range(count).map(index => `'@media (min-width: ${index}px)': { ${property}: ${index} }`);
const routes = (count, route) => ({
  'main.js': `globalThis.routes = [${range(count).map(index => `() => import('./r${index}.js')`)}];`,
  ...Object.fromEntries(range(count).map(index => [`r${index}.js`, route(index)])),
});
const sheetsOf = ({ files }) => Object.entries(files).filter(([file]) => file.endsWith('.css'));

for (const name of ['webpack', 'Vite']) {
  const build = HOSTS[name];

  test(`${name}: a small lazy sheet joins its parent's, unless it has global rules`, async () => {
    const folder = onDisk({
      'main.js': "globalThis.routes = [import('./large.js'), import('./small.js'), import('./global.js')];",
      'large.js': styles(many('order', 80), "export const more = import('./nested.js');"),
      'nested.js': styles('zIndex: 77'),
      'small.js': styles('flexGrow: 66'),
      'global.js':
        "import { makeStaticStyles } from '@griffel/core'; export const use = makeStaticStyles({ hr: { opacity: 0 } });",
    });
    const sheets = sheetsOf(await build(folder, {}));
    const holderOf = text => /main|large|global|small|nested/.exec(sheets.find(([, css]) => css.includes(text))[0])[0];
    assert.deepEqual(['z-index:77', 'flex-grow:66', 'opacity:0'].map(holderOf), ['large', 'main', 'global']);
    assert.equal(sheets.length, 3);
    assert.equal(sheetsOf(await build(folder, { split: { minSize: 0 } })).length, 4);
  });

  test(`${name}: a rule that most routes use is shipped once`, async () => {
    const { css } = await build(onDisk(routes(6, index => styles([...many('order', 80), `top: ${index}`]))), {});
    assert.equal(css.split('order:79').length, 2);
  });

  test(`${name}: many chunks with a call of unknown keys share one copy of the rules`, async () => {
    const route = index =>
      styles(`width: '${index}px'`, 'export const extend = extra => makeStyles({ a: { ...extra } });');
    const { js } = await build(onDisk(routes(5, route)), {});
    assert.equal(js.split('{width:3px;}').length, 2);
  });
}

describe('compact', () => {
  const build = HOSTS.webpack;
  const names = { compact: { names: 'names.json' } };
  const stored = fs.readFileSync(path.join(root, 'fixtures/names/v1.json'), 'utf8');

  test('salts keep two apps apart', async () => {
    const results = await Promise.all(
      ['a', 'b'].map(classNameHashSalt => build(onDisk({ 'main.js': MAIN }), { compact: true, classNameHashSalt })),
    );
    const [ours, theirs] = results.map(({ css }) => css.match(/\.[\w-]+/g));
    assert.deepEqual(
      ours.filter(name => theirs.includes(name)),
      [],
    );
    assert.deepEqual(declarationsIn(results[0], 'rtl'), ['color:blue', 'margin-right:1px', 'padding-right:8px']);
  });

  test('a package that was extracted earlier still merges', async () => {
    const result = await build(
      onDisk({
        'node_modules/kit/index.js':
          "import { __css } from '@griffel/core'; export const kit = __css({ a: { sj55zd: 'theirs' } });",
        'main.js': `import { kit } from 'kit'; ${MAIN.replace('get({ dir }).b', 'kit({ dir }).a')}`,
      }),
      { compact: true },
    );
    assert.deepEqual(declarationsIn(result, 'ltr'), ['margin-left:1px', 'padding-left:8px', 'top:0']);
  });

  test('development is unchanged', async () => {
    const folder = onDisk({ 'main.js': MAIN });
    const [on, off] = await Promise.all(
      [{ compact: true }, {}].map(options =>
        build(folder, options, { config: { mode: 'development', optimization: {} } }),
      ),
    );
    assert.deepEqual([on.css, on.messages, on.logged], [off.css, '', '']);
    assert.match(on.js, /"sj55zd":"fe3e8s9"/);
  });

  test('a library, a federated build and a server without a names file say why it is not safe', async () => {
    const folder = onDisk({ 'main.js': MAIN });
    const messagesOf = async more => (await build(folder, { compact: true }, more)).messages;
    assert.match(await messagesOf({ output: { library: { type: 'commonjs2' } } }), /is off, because a library's/);
    assert.match(await messagesOf({ config: { target: 'node' } }), /can't work, because a server's build[^]*names/);
    const federation = new (require('webpack').container.ModuleFederationPlugin)({
      name: 'shop',
      exposes: { './a': './main.js' },
    });
    const plugins = [
      federation,
      new (require('mini-css-extract-plugin'))(),
      new (require('burin/webpack').BurinPlugin)({ compact: true }),
    ];
    assert.match(await messagesOf({ config: { plugins } }), /is off, because with Module Federation/);
    const library = await HOSTS.Vite(
      folder,
      { compact: true },
      { build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main', cssFileName: 'main' } } },
    );
    assert.match(library.messages, /is off, because a library's/);
  });

  test('a names file of version 1 keeps its names, also as Windows saves it, and gains new ones', async () => {
    for (const text of [stored, `\uFEFF${stored.replaceAll('\n', '\r\n')}`]) {
      const folder = onDisk({ 'main.js': MAIN, 'names.json': text });
      const result = await build(folder, names);
      assert.match(result.css, /\._c7_\{color:red[^]*\._b4_\{padding-left[^]*\._c1_\{color:blue/);
      assert.deepEqual(declarationsIn(result, 'rtl'), ['color:blue', 'margin-right:1px', 'padding-right:8px']);
      const { classes } = JSON.parse(fs.readFileSync(path.join(folder, 'names.json'), 'utf8'));
      assert.deepEqual(classes, { ...classes, ...JSON.parse(stored).classes });
      assert.deepEqual(Object.keys(classes), Object.keys(classes).sort());
    }
  });

  test('after a merge that gave two classes one name, they get two', async () => {
    const folder = onDisk({ 'main.js': MAIN, 'names.json': stored.replace('"b5"', '"b4"') });
    assert.deepEqual(declarationsIn(await build(folder, names), 'rtl'), [
      'color:blue',
      'margin-right:1px',
      'padding-right:8px',
    ]);
  });

  for (const [text, message] of [
    [stored.replace('"version": 1', '"version": 2'), /version 2, which a newer burin wrote/],
    [stored.replace('    "fe3', '<<<<<<< HEAD\n    "fe3'), /names\.json:10:1[^]*merge conflict/],
    [stored.slice(0, 40), /not valid JSON/],
    ['{ "name": "my-app" }', /not a names file/],
  ]) {
    test(`a names file that can't be used is left as it is: ${message.source}`, async () => {
      const folder = onDisk({ 'main.js': MAIN, 'names.json': text });
      await assert.rejects(build(folder, names), message);
      assert.equal(fs.readFileSync(path.join(folder, 'names.json'), 'utf8'), text);
    });
  }

  test("with a names file, a new rule leaves other chunks' hashes alone", async () => {
    const folder = onDisk(routes(2, index => styles(many(['order', 'top'][index], 80))));
    const ofSecond = async () => Object.keys((await build(folder, names)).files).filter(file => file.startsWith('r1'));
    const before = await ofSecond();
    fs.writeFileSync(path.join(folder, 'r0.js'), styles(['color: "red"', ...many('order', 80)]));
    assert.equal(before.length, 2);
    assert.deepEqual(await ofSecond(), before);
  });
});
