const fs = require('node:fs');
const path = require('node:path');
const { root, scratch } = require('./scratch');

const installed = path.join(root, 'node_modules/@fluentui');
const RAW = '.styles.raw.js';

/**
 * Copies the lib/ of each Fluent package that has styles out of node_modules, so that it counts as project code.
 * `files` are the uncompiled style files, relative to `folder`.
 */
function copyFluent() {
  const folder = scratch({ 'package.json': '{}' });
  const files = [];
  for (const name of fs.readdirSync(installed).sort()) {
    const lib = path.join(installed, name, 'lib');
    if (name === 'react-icons' || !fs.existsSync(lib)) continue;
    const scripts = fs
      .readdirSync(lib, { recursive: true })
      .filter(file => file.endsWith('.js'))
      .map(file => path.join(name, 'lib', file))
      .sort();
    const styles = scripts.filter(file => file.endsWith(RAW));
    if (styles.length === 0) continue;
    files.push(...styles);
    for (const file of scripts) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.copyFileSync(path.join(installed, file), path.join(folder, file));
    }
  }
  return { folder, files };
}

/** The text that Fluent ships as the compiled form of one of `copyFluent().files`. */
function shippedOutput(file) {
  return fs.readFileSync(path.join(installed, file.replace(RAW, '.styles.js')), 'utf8');
}

module.exports = { copyFluent, shippedOutput };
