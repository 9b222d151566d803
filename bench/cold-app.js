const { promisify } = require('node:util');
const { assertClean, withAndWithout } = require('./app-build');
const { prepareApp } = require('./apps/typescript');

async function build(_input, configFor) {
  assertClean(await promisify(require('webpack'))(configFor()));
}

/** The suite of cold builds at one size. The less the TypeScript compiler costs, the more burin's share shows. */
const coldAppSuite = (size, runs) => ({
  title: `a production webpack build of a TypeScript app with ${size} style files, with packages external and no minifier`,
  prepare: () => prepareApp(size),
  contenders: ['esbuild', 'Babel'].flatMap(compiler => withAndWithout(build, { compiler }, { runs })),
});

module.exports = { coldAppSuite };
