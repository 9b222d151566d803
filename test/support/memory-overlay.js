const fs = require('node:fs');
const path = require('node:path');
const { CachedInputFileSystem } = require('enhanced-resolve');
const { createFsFromVolume, Volume } = require('memfs');
const { writeFiles } = require('./scratch');

const READS = ['lstat', 'stat', 'readdir', 'readFile', 'readlink', 'realpath'].flatMap(name => [name, `${name}Sync`]);

/** An input file system for webpack in which `folder` holds `files`, in memory, and all else is the disk. */
function memoryOverlay(folder, files) {
  const memory = createFsFromVolume(new Volume());
  writeFiles(folder, files, memory);
  const ownerOf = file => (`${file}${path.sep}`.startsWith(folder + path.sep) ? memory : fs);
  const reads = READS.map(name => [name, (file, ...rest) => ownerOf(file)[name](file, ...rest)]);
  return new CachedInputFileSystem(Object.fromEntries(reads), 60_000);
}

module.exports = { memoryOverlay };
