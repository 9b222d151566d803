const fs = require('node:fs');
const path = require('node:path');

const root = path.resolve(__dirname, '../..');
const made = [];
process.on('exit', () => made.forEach(folder => fs.rmSync(folder, { recursive: true, force: true })));

/** Writes `{ 'relative/path': contents }` under `folder`. */
function writeFiles(folder, files, fileSystem = fs) {
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(folder, name);
    fileSystem.mkdirSync(path.dirname(file), { recursive: true });
    fileSystem.writeFileSync(file, contents);
  }
}

/** A folder that lasts as long as the process. It is inside the checkout, so installed packages resolve from it. */
function scratch(files = {}) {
  fs.mkdirSync(path.join(root, '.scratch'), { recursive: true });
  const folder = fs.mkdtempSync(path.join(root, '.scratch', 'project-'));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}

module.exports = { root, scratch, writeFiles };
