const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('./scratch');

/** Without a package.json of its own, a project would inherit the checkout's `type` and `sideEffects`. */
const withManifest = files => ({ 'package.json': '{}', ...files });

/** A project is `{ 'relative/path': contents }` or the path of a folder. This gives a folder for either. */
const onDisk = project => (typeof project === 'string' ? project : scratch(withManifest(project)));

/** Every file under `folder`, as `{ 'relative/path': Buffer }`. */
function readFiles(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const files = names.filter(name => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map(name => [slashed(name), fs.readFileSync(path.join(folder, name))]));
}

const slashed = file => file.split(path.sep).join('/');

/** The text of a module that calls `makeStyles` with one slot; the call is on line 3 if `before` is one line. */
function styleFile(declarations, before = '') {
  return `import { makeStyles } from '@griffel/react';
${before}
export const useStyles = makeStyles({ root: { ${declarations} } });
`;
}

module.exports = { onDisk, readFiles, slashed, styleFile, withManifest };
