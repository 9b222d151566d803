const path = require('node:path');
const { promisify } = require('node:util');
const { assertClean, withAndWithout } = require('../app-build');
const { prepareApp } = require('../apps/typescript');

async function run({ folder }, configFor) {
  const config = configFor();
  const cacheDirectory = path.join(folder, 'node_modules/.cache');
  const compiler = require('webpack')({
    ...config,
    cache: { type: 'filesystem', cacheDirectory, name: config.plugins ? 'burin' : 'plain' },
  });
  // A file can be evaluated only while its module is built.
  let built = 0;
  compiler.hooks.compilation.tap('bench', ({ hooks }) =>
    hooks.buildModule.tap('bench', m => void (m.resource && built++)),
  );
  assertClean(await promisify(compiler.run).call(compiler));
  await promisify(compiler.close).call(compiler);
  return { built };
}

module.exports = {
  title:
    "a production build of the TypeScript app with 3000 style files from webpack's filesystem cache, with nothing changed",
  prepare: () => prepareApp(3000),
  contenders: withAndWithout(run, {}, { runs: 3, warmsUp: true, figures: output => output }),
};
