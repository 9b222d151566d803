const { pageContenders, prepareFluentPage } = require('../apps/fluent-page');

const build = ({ folder }, plugins) =>
  require('esbuild').build({
    absWorkingDir: folder,
    entryPoints: ['src/index.tsx'],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    jsx: 'automatic',
    loader: { '.svg': 'file' },
    plugins,
  });

module.exports = {
  title: 'an esbuild build of examples/fluent-app, with packages bundled and minified',
  prepare: prepareFluentPage,
  contenders: pageContenders('esbuild', build, { figures: () => ({ memory: undefined }) }),
};
