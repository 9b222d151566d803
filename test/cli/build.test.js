const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const ts = require('typescript');
const { RUN_LIMIT } = require('../support/patience');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { root, writeFiles } = require('../support/scratch');
const { originOf } = require('../support/source-map');
const { BIN, burin, read, succeed } = require('./command');

const RED = styleFile("color: 'red'");
const namesIn = (folder, name) => Object.keys(readFiles(path.join(folder, name)));

test('style calls are compiled, and types, JSX and other files stay as they are', () => {
  const rest = 'export const Card = (props: { a: string }) => <div {...props} />;\n';
  const folder = onDisk({
    'src/card.tsx': RED + rest,
    'src/run.sh': '#!/bin/sh',
    'src/plain.js': Buffer.from('// \xe9\n', 'latin1'),
    'src/card.test.tsx': '',
    'src/node_modules/a/index.js': '',
  });
  fs.chmodSync(path.join(folder, 'src/run.sh'), 0o755);
  assert.match(
    succeed(folder, 'build src --out dist --exclude *.{test,spec}.*'),
    /^Compiled 1 style call in 1 file, copied 2 others/,
  );
  assert.deepEqual(namesIn(folder, 'dist'), ['card.tsx', 'card.tsx.map', 'plain.js', 'run.sh']);
  const code = read(folder, 'dist/card.tsx');
  assert.match(code, /__styles\(.*\{color:red;\}/);
  assert.ok(code.endsWith(`${rest}//# sourceMappingURL=card.tsx.map\n`));
  const { source, line } = originOf('<div', code, read(folder, 'dist/card.tsx.map'));
  assert.deepEqual([source, line], ['../src/card.tsx', 4]);
  assert.equal(fs.statSync(path.join(folder, 'dist/run.sh')).mode & 0o777, 0o755);
  assert.equal(fs.readFileSync(path.join(folder, 'dist/plain.js'), 'latin1'), '// \xe9\n');
});

test('a byte-order mark and CRLF are kept', () => {
  const folder = onDisk({ 'src/a.js': `\uFEFF${styleFile("\ncolor: 'red'\n").replaceAll('\n', '\r\n')}` });
  succeed(folder, 'build src --out dist');
  assert.match(read(folder, 'dist/a.js'), /^\uFEFFimport \{ __styles/);
  assert.doesNotMatch(read(folder, 'dist/a.js'), /[^\r]\n/);
});

test("maps lead on through tsc's, whether those are inline or in files", () => {
  const source = `interface Gone {\n  a: 1;\n}\n${RED}export const last: number = 1;\n`;
  const compile = (name, options) =>
    ts.transpileModule(source, {
      fileName: `${name}.ts`,
      compilerOptions: { module: 'esnext', sourceRoot: '../ts', ...options },
    });
  const external = compile('a', { sourceMap: true });
  const folder = onDisk({
    'lib/a.js': external.outputText,
    'lib/a.js.map': external.sourceMapText,
    'lib/a.d.ts.map': external.sourceMapText,
    'lib/b.js': compile('b', { inlineSourceMap: true }).outputText,
  });
  succeed(folder, 'build lib --out dist/esm --css dist/a.css');
  for (const name of ['a', 'b']) {
    const code = read(folder, `dist/esm/${name}.js`);
    const { source, line } = originOf('last', code, read(folder, `dist/esm/${name}.js.map`));
    assert.deepEqual([source, line, code.match(/sourceMappingURL/g).length], [`../../ts/${name}.ts`, 7, 1]);
  }
  assert.deepEqual(JSON.parse(read(folder, 'dist/esm/a.d.ts.map')).sources, ['../../ts/a.ts']);
  const { source: origin, line } = originOf('color', read(folder, 'dist/a.css'), read(folder, 'dist/a.css.map'));
  assert.deepEqual([origin, line], ['../ts/a.ts', 6]);

  succeed(folder, 'build lib --out bare --css bare/a.css --no-source-maps');
  assert.deepEqual(namesIn(folder, 'bare'), ['a.css', 'a.d.ts.map', 'a.js', 'b.js']);
  assert.doesNotMatch(read(folder, 'bare/a.js') + read(folder, 'bare/a.css'), /sourceMappingURL/);
});

test("a map's sources on a server stay there, wherever the checkout is", () => {
  const map = { version: 3, sourceRoot: '/served-from', sources: ['a.ts'], names: [], mappings: 'AAAA' };
  const folder = onDisk({ 'src/a.js': `${RED}//# sourceMappingURL=a.js.map`, 'src/a.js.map': JSON.stringify(map) });
  succeed(folder, 'build src --out dist');
  assert.deepEqual(JSON.parse(read(folder, 'dist/a.js.map')).sources, ['/served-from/a.ts']);
});

test('imports that leave the folder still lead to their files, and assets from outside come along', () => {
  const imports = up => `import './b';
export * from "${up}theme";
import type { T } from '${up}theme';
import old = require('${up}theme');
type U = import('${up}theme').T;
const all = [import(\`${up}theme\`), require('${up}theme'), new URL('${up}theme.ts?x', import.meta.url), '../theme'];
`;
  const folder = onDisk({
    'theme.ts': '',
    'logo.svg': '<svg/>',
    'src/a.ts': imports('../'),
    'src/a.d.ts': "export const a: import('../theme').T;",
    'src/b.ts': styleFile("backgroundImage: 'url(../logo.svg)'"),
  });
  succeed(folder, 'build src --out dist/esm');
  assert.ok(read(folder, 'dist/esm/a.ts').startsWith(imports('../../')));
  assert.match(read(folder, 'dist/esm/a.d.ts'), /'\.\.\/\.\.\/theme'/);
  const [, asset] = /import _asset from "(\.\/assets\/logo-\w{8}\.svg)"/.exec(read(folder, 'dist/esm/b.ts'));
  assert.equal(read(folder, `dist/esm/${asset}`), '<svg/>');
});

test('links are followed, unless they lead nowhere or in a circle', () => {
  const folder = onDisk({ 'src/a.js': "import '../shared/b.js';", 'shared/b.js': `${RED}import '../src/a.js';` });
  for (const [name, target] of Object.entries({ linked: '../shared', loop: '.', broken: 'nothing' })) {
    fs.symlinkSync(target, path.join(folder, 'src', name));
  }
  const { status, stderr } = burin(folder, 'build src --out dist --no-source-maps');
  assert.equal(status, 0);
  assert.match(stderr, /src\/broken is a link to nothing[^]*src\/loop is a link to a folder that holds it/);
  assert.deepEqual(namesIn(folder, 'dist'), ['a.js', 'linked/b.js']);
  assert.equal(read(folder, 'dist/a.js'), "import './linked/b.js';");
  assert.match(read(folder, 'dist/linked/b.js'), /__styles\([^]*import '\.\.\/a\.js'/);
});

test('an output folder inside the sources is not read, and only --clean deletes from it', () => {
  const folder = onDisk({ 'a.js': RED, 'dist/old/b.js': '' });
  succeed(folder, 'build . --out dist');
  assert.deepEqual(namesIn(folder, 'dist'), ['a.js', 'a.js.map', 'old/b.js', 'package.json']);
  succeed(folder, 'build . --out dist --clean');
  assert.deepEqual(fs.readdirSync(path.join(folder, 'dist')), ['a.js', 'a.js.map', 'package.json']);
});

test('all errors are told at once, and earlier output is untouched', () => {
  const folder = onDisk({ 'src/a.js': RED, 'src/styles.css': '' });
  succeed(folder, 'build src --out dist');
  const before = readFiles(path.join(folder, 'dist'));
  writeFiles(folder, {
    'src/a.js': styleFile("color: 'blue'"),
    'src/b.js': styleFile('width: window.innerWidth'),
    'src/c.js': styleFile('{{'),
    'src/d.js': styleFile("backgroundImage: 'url(./gone.png)'"),
    'src/e.js': Buffer.from(`${RED}// \xe9`, 'latin1'),
    'src/f.js': Buffer.from(`\uFEFF${RED}`, 'utf16le'),
    'src/g.js': "import { css } from 'burin';\nexport const a = css`color: red;`;",
  });
  const { status, stderr } = burin(folder, 'build src --out dist --clean --on-unknown error');
  assert.equal(status, 1);
  assert.match(
    stderr,
    /b\.js:3[^]*c\.js:3[^]*d\.js:3.*gone\.png[^]*e\.js is not UTF-8[^]*f\.js is not[^]*g\.js:2[^]*--css[^]*Found 6 errors/,
  );
  assert.match(
    burin(folder, 'build src --out dist --css dist/styles.css').stderr,
    /gone\.png[^]*both the stylesheet and a copy/,
  );
  assert.deepEqual(readFiles(path.join(folder, 'dist')), before);
});

test('no command line makes the output replace the sources', () => {
  const folder = onDisk({ 'src/a.js': RED, 'src/src/a.js': '' });
  fs.symlinkSync('src', path.join(folder, 'alias'));
  for (const flags of [
    '--out src',
    '--out alias',
    '--out . --clean',
    '--out dist --css src/a.css',
    '--out package.json',
  ]) {
    const { status, stderr } = burin(folder, `build src ${flags}`);
    assert.equal(status, 2, flags);
    assert.match(stderr, /burin build --help/);
  }
  assert.match(burin(folder, 'build src --out .').stderr, /src\/a\.js would be written among the sources/);
  assert.equal(read(folder, 'src/a.js'), RED);
});

test('a terminal shows progress, which is gone before the summary', () => {
  const folder = onDisk({ 'src/a.js': RED });
  const command = [process.execPath, BIN, 'build', 'src', '--out', 'dist'];
  const args =
    process.platform === 'darwin' ? ['-q', '/dev/null', ...command] : ['-qec', `'${command.join("' '")}'`, '/dev/null'];
  const env = { ...process.env, TERM: 'xterm' };
  const { stdout } = spawnSync('script', args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: RUN_LIMIT,
  });
  assert.ok(stdout.includes('Building 1/1 a.js\r\x1b[2KCompiled 1 style call'), stdout);
});

test('the manual names every flag that the help does', () => {
  for (const name of ['build', 'explain']) {
    const flags = succeed(root, `${name} --help`).match(/--[\w-]+/g);
    assert.ok(flags.includes('--config'));
    assert.deepEqual(
      flags.filter(flag => !read(root, 'docs/command.md').includes(flag)),
      [],
    );
  }
});
