const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./scratch');

const readPage = name => fs.readFileSync(path.join(root, name), 'utf8');

/** A page's blocks of JavaScript, each with the heading of its section. */
const examplesIn = name =>
  readPage(name)
    .split(/^## /m)
    .flatMap(section =>
      [...section.matchAll(/^```jsx?\n(.*?)^```/gms)].map(([, source]) => ({
        heading: section.split('\n')[0],
        source,
      })),
    );

/** The blocks that start with a file's name in a comment, by that name. Of two, the first counts. */
function filesIn(name) {
  const blocks = [...readPage(name).matchAll(/^```\w+\n((?:\/\/|<!--) ([\w./]+\.\w+)(?: -->)?\n.*?)^```/gms)];
  return Object.fromEntries(blocks.reverse().map(([, source, file]) => [file, source]));
}

module.exports = { examplesIn, filesIn, readPage };
