const fs = require('node:fs');
const path = require('node:path');

/** Makes the links that `npm install` would, without a registry. Other packages come from a folder further up. */
function link(repository, burin) {
  const targets = {
    burin,
    '@acme/cards': path.join(repository, 'packages/cards'),
    '@acme/design-system': path.join(repository, 'packages/design-system'),
  };
  for (const [name, target] of Object.entries(targets)) {
    const place = path.join(repository, 'node_modules', name);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.rmSync(place, { force: true });
    fs.symlinkSync(target, place, 'junction');
  }
}

module.exports = { link };
