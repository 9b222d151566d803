const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { saveFiles } = require('../support/edits');
const { onDisk, readFiles, styleFile } = require('../support/project');
const { writeFiles } = require('../support/scratch');
const { burin, read, start, succeed } = require('./command');

const RED = styleFile("color: 'red'");
const INK = "export const color = 'red';";

function project(files, links = {}) {
  const folder = onDisk(files);
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(folder, name));
  return folder;
}

/** The build must name just these files, and change none. */
function assertRefused(folder, line, names, cwd = folder) {
  const before = readFiles(folder);
  const { status, stderr } = burin(cwd, line);
  assert.equal(status, 1, stderr);
  assert.deepEqual(stderr.match(/^\S+(?= would be| leads through)/gm)?.sort(), names.toSorted(), stderr);
  assert.deepEqual(readFiles(folder), before);
}

test('--clean deletes no input, however the build comes by it', () => {
  const inputs = {
    'lib/read.js': INK,
    'lib/imported.js': "export * from './deeper';",
    'lib/deeper.js': '',
    'lib/lazy.js': '',
    'lib/types.d.ts': '',
    'lib/mapped.ts': '',
    'lib/locales/en.json': '{}',
    'lib/worker.js': '',
    'lib/base.css': '',
    'lib/dot.svg': '<svg/>',
    'lib/linked.txt': '',
    'lib/folder/a.txt': '',
    'lib/brand.mjs': 'export default {};',
    'lib/base.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  };
  const files = {
    ...inputs,
    'lib/stale.js': '',
    'src/a.js': styleFile('color', "import { color } from '../lib/read.js';"),
    'src/b.ts': `import '../lib/imported'; import type { T } from '../lib/types'; import '@/mapped';
      import(/* lazy */ '../lib/lazy.js'); import(\`../lib/locales/\${name}.json\`);
      new URL('../lib/worker.js', import.meta.url); // import '../lib/stale.js';`,
    'src/c.css': "@import '../lib/base.css'; a { background: url(../lib/dot.svg) }",
    'burin.config.mjs': "export { default } from './lib/brand.mjs';",
    'tsconfig.json': '{ "extends": "./lib/base.json" }',
  };
  const folder = project(files, { 'src/linked.txt': '../lib/linked.txt', 'src/folder': '../lib/folder' });
  assertRefused(folder, 'build src --out lib --clean', Object.keys(inputs));
  assertRefused(folder, 'build src --out lib --clean --force', Object.keys(inputs));
});

test('an input is not replaced, also in an output folder among the sources', () => {
  const folder = project({ 'src/a.js': "import './lib/a.js'; import '../own.css';", 'src/lib/a.js': INK });
  assertRefused(folder, 'build src --out src/lib', ['src/lib/a.js']);
  writeFiles(folder, { 'src/a.js': "import '../css/own.css';", 'css/own.css': 'a { color: red }' });
  assertRefused(folder, 'build src --out dist --css css/own.css', ['css/own.css']);
});

test("the project's own files are not replaced", () => {
  const folder = project({
    'app/package.json': '{}',
    'app/docs/a.md': 'mine',
    'app/src/package.json': '{ "type": "module" }',
    'app/src/docs/a.md': '',
  });
  const app = path.join(folder, 'app');
  assertRefused(folder, 'build src --out .', ['package.json', 'docs/a.md'], app);
  assertRefused(folder, 'build src --out ..', ['../package.json'], app);
  assertRefused(folder, 'build src --out dist --css package.json', ['package.json'], app);
});

test('nothing is written through a link that leads out of the output folder', () => {
  const folder = project(
    { 'src/a.js': RED, 'src/sub/b.js': '', 'dist/keep': '', 'other/a.js': 'mine', 'other/a.css': '' },
    { 'dist/a.js': '../other/a.js', 'dist/sub': '../other', 'dist/a.css': '../other/a.css' },
  );
  assertRefused(folder, 'build src --out dist --css dist/a.css', ['dist/a.js', 'dist/sub/b.js', 'dist/a.css']);
});

test('earlier output is replaced, also in the root, and where the sources import it', () => {
  const folder = project({
    'package.json': '{ "name": "ui", "exports": { "./*": "./dist/*.js" } }',
    'src/index.js': "import '../styles.css'; import '../dist/a.js'; import 'ui/b';",
  });
  for (const color of ['red', 'blue']) {
    writeFiles(folder, { 'src/a.js': styleFile(`color: '${color}'`), 'src/b.js': `// ${color}` });
    succeed(folder, 'build src --out dist --css styles.css --clean');
    for (const name of ['styles.css', 'dist/b.js']) assert.ok(read(folder, name).includes(color));
  }
});

test('watching refuses as well, and goes on when the file is out of the way', async t => {
  const folder = project({ 'src/a.js': "import '../lib/ink.js';", 'lib/ink.js': INK });
  const command = start(t, folder, 'build src --out lib --watch');
  await command.prints(/Watching/);
  saveFiles(folder, { 'src/ink.js': '// new' });
  await command.prints(/lib\/ink\.js would be replaced, but src\/a\.js imports it[^]*nothing was written/);
  assert.equal(read(folder, 'lib/ink.js'), INK);
  fs.rmSync(path.join(folder, 'lib/ink.js'));
  await command.prints(/up to date/);
  assert.equal(read(folder, 'lib/ink.js'), '// new');
});
