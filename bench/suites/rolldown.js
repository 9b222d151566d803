const { pageContenders, prepareFluentPage } = require('../apps/fluent-page');

async function build({ folder }, plugins) {
  await (
    await import('rolldown')
  ).build({
    cwd: folder,
    input: 'src/index.tsx',
    moduleTypes: { '.svg': 'asset' },
    transform: { jsx: { runtime: 'automatic' }, define: { 'process.env.NODE_ENV': '"production"' } },
    logLevel: 'silent',
    plugins,
    output: { dir: 'dist', minify: true },
  });
}

module.exports = {
  title: 'a Rolldown build of examples/fluent-app, with packages bundled and minified',
  prepare: prepareFluentPage,
  contenders: pageContenders('rollup', build),
};
