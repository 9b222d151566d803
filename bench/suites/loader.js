const { griffelNote, griffelOptions } = require('../griffel');
const { allCompiled, noneCompiled } = require('../verify');
const { prepareFluentBuild, webpackBuild } = require('../webpack-build');

module.exports = {
  title: "a production webpack build of Fluent's 217 style files, with packages external and no minifier",
  prepare: prepareFluentBuild,
  contenders: [
    { name: 'no style tool', run: input => webpackBuild(input), verify: noneCompiled },
    {
      name: 'burin/loader',
      run: input => webpackBuild(input, { use: [require.resolve('burin/loader')] }),
      verify: texts => allCompiled(texts),
    },
    {
      name: '@griffel/webpack-loader',
      run: input =>
        webpackBuild(input, {
          use: [{ loader: require.resolve('@griffel/webpack-loader'), options: griffelOptions() }],
        }),
      verify: texts => allCompiled(texts),
      runs: 3,
      note: griffelNote,
    },
  ],
};
