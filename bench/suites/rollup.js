const { pageContenders, prepareFluentPage } = require('../apps/fluent-page');

async function build({ folder }, plugins) {
  process.chdir(folder);
  const { transform } = require('esbuild');
  const compile = {
    name: 'compile',
    load: id => (id.endsWith('.svg') ? "export default '/image.svg';" : null),
    transform: (text, id) =>
      /\.tsx?$/.test(id) ? transform(text, { loader: 'tsx', jsx: 'automatic' }).then(({ code }) => code) : null,
  };
  const resolve = require('@rollup/plugin-node-resolve').nodeResolve({
    browser: true,
    extensions: ['.tsx', '.ts', '.js'],
  });
  const bundle = await require('rollup').rollup({
    input: 'src/index.tsx',
    logLevel: 'silent',
    plugins: [...plugins, resolve, compile, require('@rollup/plugin-commonjs')()],
  });
  await bundle.write({ dir: 'dist' });
}

module.exports = {
  title: 'a Rollup build of examples/fluent-app, with packages bundled and no minifier',
  prepare: prepareFluentPage,
  contenders: pageContenders('rollup', build, { runs: 3 }),
};
