const path = require('node:path');
const { griffelNote, griffelOptions } = require('../griffel');
const { allCompiled, noneCompiled } = require('../verify');

function babelPass({ folder, files }, presets) {
  const babel = require('@babel/core');
  const options = { cwd: folder, babelrc: false, configFile: false, presets };
  return files.map(file => babel.transformFileSync(path.join(folder, file), options).code);
}

module.exports = {
  title: "a Babel pass over Fluent's 217 style files",
  prepare: () => require('../../test/support/fluent').copyFluent(),
  contenders: [
    { name: 'no plugin', run: input => babelPass(input, []), verify: noneCompiled },
    {
      name: 'burin/babel-preset',
      run: input => babelPass(input, [require.resolve('burin/babel-preset')]),
      verify: texts => allCompiled(texts),
    },
    {
      name: '@griffel/babel-preset',
      run: input => babelPass(input, [[require.resolve('@griffel/babel-preset'), griffelOptions()]]),
      verify: texts => allCompiled(texts),
      runs: 3,
      note: griffelNote,
    },
  ],
};
