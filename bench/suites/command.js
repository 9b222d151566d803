const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { markerOf, prepareApp } = require('../apps/typescript');

const SIZE = 3000;

/** Runs the command in this process, so that its memory counts. */
function build({ folder }, ...flags) {
  const command = require.resolve('../../dist/src/cli/index.js');
  process.chdir(folder);
  process.argv = [
    process.execPath,
    command,
    'build',
    '.',
    '--out',
    'dist',
    '--css',
    'dist/styles.css',
    '--quiet',
    ...flags,
  ];
  require(command);
  return new Promise(resolve => process.once('beforeExit', resolve));
}

function verify(_output, { folder }) {
  const declarations = new Set(fs.readFileSync(path.join(folder, 'dist/styles.css'), 'utf8').match(/max-width:\d+px/g));
  assert.ok(Array.from({ length: SIZE }, (_, i) => markerOf(i)).every(marker => declarations.has(marker)));
  fs.rmSync(path.join(folder, 'dist'), { recursive: true });
}

module.exports = {
  title: `\`burin build --css\` on the TypeScript app with ${SIZE} style files`,
  prepare: () => prepareApp(SIZE),
  contenders: [
    { name: 'cold', run: input => build(input, '--no-cache'), verify, runs: 3 },
    { name: 'second time', run: input => build(input), verify, runs: 3, warmsUp: true },
  ],
};
