const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const fc = require('fast-check');
const { writeFiles: writeAtomically } = require('../../dist/src/modules/index.js');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { runs } = require('../support/property');
const { writeFiles } = require('../support/scratch');
const { burin, read, succeed } = require('./command');

const SOURCES = { 'src/card.js': styleFile("color: 'red'"), 'src/index.js': '// index', 'src/old.js': '// old' };
const HAND_WRITTEN = {
  ...SOURCES,
  'package.json': '{ "name": "ui" }',
  'site.css': 'body {\n  margin: 0;\n}\n.footer{color:gray;}\n',
  'theme.css': 'a{top:0}\n/*# sourceMappingURL=theme.css.map */\n',
  'public/site.css': 'body { margin: 0 }',
  'lib/index.js': '// lib',
  'build/webpack.js': '// config',
  'docs/guide.md': '# Guide',
  'dist/README.md': '# Read me',
  'packages/b/package.json': '{ "name": "b" }',
  'packages/b/card.js': '// another card',
};

const git = (cwd, line) =>
  execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...line.split(' ')], {
    cwd,
    stdio: 'pipe',
  });
const commit = folder => ['init', 'add . :!node_modules', 'commit -m all'].forEach(line => git(folder, line));
const loseRecord = folder => fs.rmSync(path.join(folder, 'node_modules/.cache'), { recursive: true, force: true });

test('no series of mistaken commands changes a hand-written file', () => {
  const folders = fc.constantFrom('.', 'src', 'dist', 'lib', 'build', 'docs', 'public', 'packages', 'packages/b');
  const sheets = ['site.css', 'theme.css', 'public/site.css', 'dist/README.md', 'packages/b/package.json'];
  const flags = fc.subarray(['--clean', '--no-source-maps', '--no-cache']);
  const line = fc
    .tuple(fc.oneof(fc.constant('src'), folders), folders, fc.option(fc.constantFrom(...sheets), { freq: 2 }), flags)
    .map(([src, out, css, rest]) => ['build', src, '--out', out, ...(css ? ['--css', css] : []), ...rest].join(' '));
  const property = fc.property(fc.array(line, { minLength: 4, maxLength: 4 }), fc.boolean(), (lines, isCloned) => {
    const folder = onDisk(HAND_WRITTEN);
    commit(folder);
    succeed(folder, 'build src --out dist');
    if (isCloned) loseRecord(folder);
    for (const mistake of lines) {
      burin(folder, mistake);
      for (const [name, text] of Object.entries(HAND_WRITTEN)) assert.equal(read(folder, name), text, mistake);
    }
  });
  fc.assert(property, runs(8));
});

test('swapped folders are refused with no git too, and --force is the way through', () => {
  const folder = onDisk(SOURCES);
  succeed(folder, 'build src --out dist');
  const { status, stderr } = burin(folder, 'build dist --out src');
  assert.equal(status, 1);
  assert.match(stderr, /src\/card\.js would be replaced, but burin can't tell that it is output[^]*--force/);
  assert.equal(read(folder, 'src/card.js'), SOURCES['src/card.js']);
  succeed(folder, 'build dist --out src --force');
  assert.match(read(folder, 'src/card.js'), /__styles/);
});

test('building into a hand-written folder does not make its other files output', () => {
  const folder = onDisk({ ...SOURCES, 'docs/guide.md': '# Guide' });
  for (const text of ['// one', '// two']) {
    writeFiles(folder, { 'src/index.js': text });
    succeed(folder, 'build src --out docs');
  }
  assert.match(
    burin(folder, 'build src --out docs --clean').stderr,
    /^docs\/guide\.md would be deleted.*\n.*\n\nFound 1/,
  );
});

for (const flags of ['--css styles.css', '--no-source-maps']) {
  for (const isTracked of [true, false]) {
    test(`earlier output with no record is rebuilt and cleaned: ${flags}, ${isTracked ? 'in' : 'no'} git`, () => {
      const folder = onDisk(SOURCES);
      const line = `build src --out compiled --clean ${flags}`;
      succeed(folder, line);
      writeFiles(folder, { 'compiled/card.d.ts': '' });
      if (isTracked) commit(folder);
      loseRecord(folder);
      fs.rmSync(path.join(folder, 'src/old.js'));
      writeFiles(folder, { 'src/card.js': styleFile("color: 'blue'"), 'src/index.js': '// new' });
      succeed(folder, line);
      const files = readFiles(path.join(folder, 'compiled'));
      assert.deepEqual(
        Object.keys(files)
          .filter(name => !name.endsWith('.map'))
          .sort(),
        ['card.js', 'index.js'],
      );
      assert.equal(String(files['index.js']), '// new');
    });
  }
}

test("another tool's output is cleaned from a folder that git ignores", () => {
  const folder = onDisk({ ...SOURCES, '.gitignore': 'lib\nnotes\n', 'lib/bundle.js': '', 'notes/todo.md': '' });
  commit(folder);
  assert.match(succeed(folder, 'build src --out lib --clean'), /removed 1 stale file/);
  assert.match(burin(folder, 'build src --out notes --clean').stderr, /notes\/todo\.md would be deleted/);
});

test('--exclude takes backslashes for slashes', () => {
  const folder = onDisk({ 'src/a.js': '', 'src/tests/b.js': '' });
  succeed(folder, 'build src --out dist --exclude .\\tests\\*.js');
  assert.deepEqual(fs.readdirSync(path.join(folder, 'dist')), ['a.js']);
});

test('a rename that fails for a moment is tried again', t => {
  const file = path.join(onDisk({ 'a.js': 'old' }), 'a.js');
  const rename = t.mock.method(fs, 'renameSync');
  rename.mock.mockImplementationOnce(() => {
    throw Object.assign(new Error('locked'), { code: 'EPERM' });
  });
  writeAtomically(new Map([[file, 'new']]));
  assert.deepEqual([fs.readFileSync(file, 'utf8'), rename.mock.callCount()], ['new', 2]);
});
