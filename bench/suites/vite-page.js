const { pageContenders, prepareFluentPage, viteConfig } = require('../apps/fluent-page');

async function build(input, plugins) {
  await (await import('vite')).build(viteConfig(input, plugins));
}

const contenders = pageContenders('vite', build);
const compact = {
  ...contenders.find(({ name }) => name === 'burin'),
  name: 'burin, compact',
  run: input => build(input, [require('burin/vite')({ compact: true, cache: `cache-${process.pid}` })]),
};

module.exports = {
  title: 'a Vite build of examples/fluent-app, with packages bundled and minified',
  prepare: prepareFluentPage,
  contenders: [...contenders, compact],
};
