const fs = require('node:fs');
const path = require('node:path');
const { burinExtraction, griffelExtraction } = require('../extractors');
const { griffelNote } = require('../griffel');
const { allExtracted, noneCompiled } = require('../verify');
const { prepareFluentBuild, webpackBuild } = require('../webpack-build');

function verify(texts, { folder }) {
  const dist = path.join(folder, 'dist');
  const sheets = fs.readdirSync(dist).filter(name => name.endsWith('.css'));
  allExtracted(texts, sheets.map(name => fs.readFileSync(path.join(dist, name), 'utf8')).join('\n'));
  // A sheet that stayed could pass for the next contender's.
  fs.rmSync(dist, { recursive: true });
}

module.exports = {
  title: "a production webpack build of Fluent's 217 style files to static CSS, with packages external and no minifier",
  prepare: prepareFluentBuild,
  contenders: [
    { name: 'no style tool', run: input => webpackBuild(input), verify: noneCompiled },
    {
      name: 'burin',
      run: input => webpackBuild(input, burinExtraction()),
      verify,
    },
    { name: 'Griffel', run: input => webpackBuild(input, griffelExtraction()), verify, runs: 3, note: griffelNote },
  ],
};
