const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('./scratch');

/**
 * Writes `{ 'relative/path': text }` under a folder that is being watched, each file in one step. `fs.writeFileSync`
 * empties a file first, and on a busy machine a watcher builds that state. A text that is shorter than the old one is
 * padded with spaces.
 */
function saveFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    if (fs.existsSync(file)) {
      const padding = ' '.repeat(Math.max(0, fs.statSync(file).size - Buffer.byteLength(text)));
      fs.writeFileSync(file, text + padding, { flag: 'r+' });
    } else {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.renameSync(path.join(scratch({ draft: text }), 'draft'), file);
    }
  }
}

/** Replaces the first match of `from` in a file, which must change it. */
function edit(folder, name, from, to) {
  const text = fs.readFileSync(path.join(folder, name), 'utf8');
  const edited = text.replace(from, to);
  assert.notEqual(edited, text, `The edit leaves ${name} as it is.`);
  saveFiles(folder, { [name]: edited });
}

module.exports = { edit, saveFiles };
