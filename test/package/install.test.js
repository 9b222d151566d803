const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { exports: entryPoints } = require('../../package.json');
const { styleFile } = require('../support/project');
const { root, writeFiles } = require('../support/scratch');

// Outside the checkout, where an undeclared dependency can't be found by accident.
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'burin-install-')));
const RULE = /\.fe3e8s9\{color:red;\}/;
let tarball;

function run(command, args, cwd = folder) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

const node = (...args) => run(process.execPath, args);

before(() => {
  // Some versions of npm run `prepare` despite --ignore-scripts, so stdout may hold more than the file's name.
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], root);
  tarball = path.join(folder, fs.readdirSync(folder)[0]);
  writeFiles(folder, {
    'package.json': '{ "private": true }',
    'entry.js': styleFile('color: ink', "import { ink } from './ink';"),
    'ink.ts': "enum Ink { Alert = 'red' }\nexport const ink: string = Ink.Alert;",
  });
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball]);
  for (const peer of ['react', 'webpack']) {
    fs.symlinkSync(path.join(root, 'node_modules', peer), path.join(folder, 'node_modules', peer), 'junction');
  }
});

after(() => fs.rmSync(folder, { recursive: true, force: true }));

test('the installed preset compiles a file', () => {
  const script = `
    const { code } = require('@babel/core').transformFileSync('entry.js', { presets: ['burin/babel-preset'] });
    console.log(code);`;
  assert.match(node('-e', script), RULE);
});

test('the installed loader compiles a file', () => {
  const config = {
    mode: 'none',
    entry: './entry.js',
    resolve: { extensions: ['.ts', '...'] },
    externals: { '@griffel/react': 'griffel', './ink': 'ink' },
    module: { rules: [{ loader: 'burin/loader' }] },
  };
  const script = `
    require('webpack')(${JSON.stringify(config)}, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`;
  node('-e', script);
  assert.match(fs.readFileSync(path.join(folder, 'dist/main.js'), 'utf8'), RULE);
});

for (const subpath of Object.keys(entryPoints).filter(subpath => !subpath.endsWith('.json'))) {
  const id = path.posix.join('burin', subpath);
  test(`${id} gives the same exports to import and require`, () => {
    const script = `
      const assert = require('node:assert');
      const required = require('${id}');
      import('${id}').then(imported => {
        const names = Object.keys(required).filter(name => name !== 'default');
        for (const name of names) assert.equal(typeof imported[name], typeof required[name], name);
        const main = typeof required === 'function' ? required : required.default;
        if (main) assert.equal(imported.default, main);
        console.log(typeof required === 'function' || Object.keys(required).length > 0);
      });`;
    assert.match(node('-e', script), /true/);
  });
}

test('publint finds nothing to report', async () => {
  const { publint } = await import('publint');
  const { messages } = await publint({ pack: { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer } });
  assert.deepEqual(messages, []);
});

test('attw finds the right types under every module resolution', () => {
  assert.match(node(path.join(root, 'node_modules/.bin/attw'), tarball), /No problems found/);
});

test('the package holds the built code, the README and the licence alone', () => {
  const installed = path.join(folder, 'node_modules/burin');
  assert.deepEqual(
    fs
      .readdirSync(installed)
      .filter(name => name !== 'node_modules')
      .sort(),
    ['LICENSE', 'README.md', 'dist', 'package.json'],
  );
  const built = fs.readdirSync(path.join(installed, 'dist'), { recursive: true }).filter(name => name.includes('.'));
  assert.deepEqual(
    built.filter(name => !/\.(m?js|d\.m?ts|css)$|package\.json$/.test(name)),
    [],
  );
});

test("the plugins' types need no package that is not installed with burin", () => {
  writeFiles(folder, {
    'config.ts': "import burin from 'burin/rollup';\nexport const plugins = burin({ labels: true });",
  });
  fs.mkdirSync(path.join(folder, 'node_modules/@types'), { recursive: true });
  fs.symlinkSync(
    path.join(root, 'node_modules/@types/node'),
    path.join(folder, 'node_modules/@types/node'),
    'junction',
  );
  assert.equal(
    node(
      path.join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--types',
      'node',
      'config.ts',
    ),
    '',
  );
});

test("hooks follow Griffel's direction where only a dependency of the app can import Griffel", () => {
  writeFiles(folder, {
    'strict/package.json': '{ "dependencies": { "kit": "1" } }',
    'strict/node_modules/kit/package.json': '{}',
    'strict/node_modules/kit/index.js': "export { TextDirectionProvider } from '@griffel/react';",
    'strict/main.js': `import { createElement as h } from 'react';
      import { renderToString } from 'react-dom/server.browser';
      import { TextDirectionProvider } from 'kit';
      import { makeStyles } from 'burin/react';
      const useStyles = makeStyles({ a: { marginLeft: '7px' } });
      console.log(renderToString(h(TextDirectionProvider, { dir: 'rtl' }, h(() => useStyles().a))));
      globalThis.process.exit();`,
  });
  for (const [name, holder] of [
    ['@griffel/react', 'strict/node_modules/kit'],
    ['react-dom', 'strict'],
  ]) {
    const link = path.join(folder, holder, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(root, 'node_modules', name), link, 'junction');
  }
  const script = `require(${JSON.stringify(require.resolve('esbuild'))}).build({
    entryPoints: ['main.js'], outdir: 'out', bundle: true, plugins: [require('burin/esbuild')()] })`;
  const cwd = path.join(folder, 'strict');
  run(process.execPath, ['-e', script], cwd);
  const name = run(process.execPath, ['out/main.js'], cwd).trim().split(' ').at(-1);
  assert.match(fs.readFileSync(path.join(cwd, 'out/main.css'), 'utf8'), new RegExp(`${name} {\\s*margin-right`));
});
