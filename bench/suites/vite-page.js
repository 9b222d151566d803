const { pageContenders, prepareFluentPage, viteConfig } = require('../apps/fluent-page');

async function build(input, plugins) {
  await (await import('vite')).build(viteConfig(input, plugins));
}

module.exports = {
  title: 'a Vite build of examples/fluent-app, with packages bundled and minified',
  prepare: prepareFluentPage,
  contenders: pageContenders('vite', build),
};
